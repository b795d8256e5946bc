# Counts the test cases in the logs of cmocka programs. A case that started and neither passed nor
# skipped has failed; so has a program that ended badly with no such case, as after a leak.
FNR == 1 { open = 0 }
/\[ RUN      \] / { open++; failed++ }
/\[       OK \] / { open--; failed--; passed++ }
/^\[  SKIPPED \] [0-9]+ test/ { open -= $4; failed -= $4; skipped += $4 }
/^(FAIL|ERROR) .*\(exit status: / && open == 0 { failed++ }
END {
    if (skipped > 0) {
        printf "%d skipped\n", skipped
    }
    printf "%d passed, %d failed\n", passed, failed
    exit failed > 0 || passed == 0
}
