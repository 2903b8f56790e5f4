@echo off
setlocal DisableDelayedExpansion
"%~dp0runtime\python.exe" -I -m grader %*
exit /b %errorlevel%
