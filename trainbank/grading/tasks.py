from trainbank.celery import app
from trainbank.grading import jobs

grade_sheets = app.task(jobs.grade_sheets, name="trainbank.grade_sheets")
