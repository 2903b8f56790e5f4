; The installer: for one user, in Russian. bundle/archives.py defines the names in capitals.
; The teacher's classes lie in $LOCALAPPDATA\grader, which nothing here touches.

Target amd64-unicode
${COMPRESSION}
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS all
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh

!define RECORD "Software\Microsoft\Windows\CurrentVersion\Uninstall\grader"
!define STOP "Завершить работу программы"
!define IN_USE 5 ; the exit code

Name "${DESK}"
Caption "${DESK} ${VERSION}: установка"
UninstallCaption "${DESK}: удаление"
BrandingText "grader ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\grader"
InstallDirRegKey HKCU "${RECORD}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${NSISDIR}\Contrib\Graphics\Wizard\nsis3-grey.bmp"
!define MUI_WELCOMEPAGE_TITLE "Установка программы «${DESK}»"
!define MUI_WELCOMEPAGE_TEXT "Программа проверяет расчётные работы по эксплуатации железных дорог.$\n$\n\
    Она будет установлена только для вас. Права администратора и интернет не нужны.$\n$\n\
    Если программа уже установлена, она будет закрыта и обновлена. Ваши группы и оценки сохранятся."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "Программа установлена"
!define MUI_FINISHPAGE_TEXT "На рабочем столе появились два ярлыка.$\n$\n\
    «${DESK}» открывает в браузере ваши группы.$\n$\n\
    На ярлык «${DROP}» можно перетащить файл или папку и сразу получить отчёт."
!define MUI_FINISHPAGE_TEXT_LARGE
!define MUI_FINISHPAGE_RUN "$INSTDIR\grader-desk.exe"
!define MUI_FINISHPAGE_RUN_TEXT "Открыть программу"
!insertmacro MUI_PAGE_FINISH
!define MUI_PAGE_HEADER_TEXT "Удаление программы"
!define MUI_PAGE_HEADER_SUBTEXT "Ваши группы, работы и оценки останутся на компьютере."
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Будут удалены только программа и её ярлыки. \
    Если установить её снова, группы откроются, как прежде."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE Russian

VIProductVersion "${NUMBERS}"
VIAddVersionKey /LANG=${LANG_RUSSIAN} ProductName "grader"
VIAddVersionKey /LANG=${LANG_RUSSIAN} FileDescription "Установка программы «${DESK}»"
VIAddVersionKey /LANG=${LANG_RUSSIAN} FileVersion "${VERSION}"
VIAddVersionKey /LANG=${LANG_RUSSIAN} LegalCopyright ""

; Windows does not let a running program be opened for writing.
!macro WaitUntilFree program
    StrCpy $1 0
    ${DoWhile} ${FileExists} "${program}"
        ClearErrors
        FileOpen $0 "${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        Sleep 500
        IntOp $1 $1 + 1
        ${If} $1 > 20
            StrCpy $1 0
            ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
                "Программа ещё работает. Дождитесь конца проверки и нажмите «Повтор»." /SD IDCANCEL IDRETRY`
                SetErrorLevel ${IN_USE}
                Quit
            ${EndIf}
        ${EndIf}
    ${Loop}
!macroend

; Only what the installer made is removed, and only from a folder that it marked as its own.
!macro RemoveProgram
    ${If} ${FileExists} "$INSTDIR\uninstall.exe"
    ${AndIf} ${FileExists} "$INSTDIR\grader.cmd"
        DetailPrint "Программа закрывается…"
        nsExec::Exec /TIMEOUT=90000 '"$INSTDIR\runtime\python.exe" -I -m grader.launcher desk --stop --quiet'
        Pop $0
        !insertmacro WaitUntilFree "$INSTDIR\runtime\python.exe"
        !insertmacro WaitUntilFree "$INSTDIR\grader-desk.exe"
        RMDir /r "$INSTDIR\runtime"
        RMDir /r "$INSTDIR\licenses"
    ${EndIf}
!macroend

Section
    !insertmacro RemoveProgram
    SetOutPath "$INSTDIR"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    File /r "${BUNDLE}\*"

    CreateDirectory "$SMPROGRAMS\${DESK}"
    !macro Shortcuts folder
        CreateShortcut "${folder}\${DESK}.lnk" "$INSTDIR\grader-desk.exe" "" "$INSTDIR\grader-desk.exe" 0 \
            SW_SHOWNORMAL "" "Открывает в браузере ваши группы"
        CreateShortcut "${folder}\${DROP}.lnk" "$INSTDIR\grader-drop.exe" "" "$INSTDIR\grader-drop.exe" 0 \
            SW_SHOWNORMAL "" "Перетащите сюда файл, папку или архив с работами"
    !macroend
    !insertmacro Shortcuts "$DESKTOP"
    !insertmacro Shortcuts "$SMPROGRAMS\${DESK}"
    CreateShortcut "$SMPROGRAMS\${DESK}\${STOP}.lnk" "$INSTDIR\grader-desk.exe" "--stop"

    WriteRegStr HKCU "${RECORD}" DisplayName "${DESK} (grader)"
    WriteRegStr HKCU "${RECORD}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${RECORD}" DisplayIcon "$INSTDIR\grader-desk.exe"
    WriteRegStr HKCU "${RECORD}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${RECORD}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${RECORD}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${RECORD}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${RECORD}" NoModify 1
    WriteRegDWORD HKCU "${RECORD}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro RemoveProgram
    Delete "$DESKTOP\${DESK}.lnk"
    Delete "$DESKTOP\${DROP}.lnk"
    Delete "$SMPROGRAMS\${DESK}\${DESK}.lnk"
    Delete "$SMPROGRAMS\${DESK}\${DROP}.lnk"
    Delete "$SMPROGRAMS\${DESK}\${STOP}.lnk"
    RMDir "$SMPROGRAMS\${DESK}"
    DeleteRegKey HKCU "${RECORD}"
    Delete "$INSTDIR\grader-desk.exe"
    Delete "$INSTDIR\grader-drop.exe"
    Delete "$INSTDIR\grader.cmd"
    Delete "$INSTDIR\README.txt"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
SectionEnd
