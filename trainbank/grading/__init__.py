"""Answer sheets in; marks, review, results and reports out."""
