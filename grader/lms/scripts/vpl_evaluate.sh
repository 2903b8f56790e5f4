#!/bin/bash
# VPL runs this first, and then the vpl_execution that it makes.
# Set PYTHON to the interpreter on the jail server in which the grader is installed.
PYTHON="${GRADER_PYTHON:-python3}"

# vpl_environment.sh is never sourced: the shell would expand students' file names in it.
limit() {
    sed -n "s/^\(export \)\{0,1\}$1=['\"]\{0,1\}\([0-9.]*\)['\"]\{0,1\}\$/\2/p" vpl_environment.sh 2>/dev/null | head -n 1
}

cat > vpl_execution <<END
#!/bin/bash
export VPL_GRADEMIN='$(limit VPL_GRADEMIN)' VPL_GRADEMAX='$(limit VPL_GRADEMAX)'
# -I keeps a student's json.py from being imported. VPL would read standard error as protocol too.
'$PYTHON' -I -X utf8 grader_run.py vpl 2>/dev/null ||
    echo 'Comment :=>>| Проверка не запустилась; сообщите преподавателю. The grader did not run; tell the teacher.'
END
chmod +x vpl_execution
