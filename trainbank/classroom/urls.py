from django.urls import path

from trainbank.classroom.views import assignments, courses, joining, students

_CLASS = "classes/<int:course_id>"

urlpatterns = [
    path("classes/", courses.classes, name="classes"),
    path("classes/join/", joining.join, name="join"),
    path("classes/assignments/<int:assignment_id>/", assignments.begin_task, name="task"),
    path(f"{_CLASS}/", courses.overview, name="class"),
    path(f"{_CLASS}/settings/", courses.settings, name="class-settings"),
    path(f"{_CLASS}/students/", students.roster, name="class-students"),
    path(f"{_CLASS}/students/requests/", students.requests, name="class-requests"),
    path(f"{_CLASS}/students/passwords/", students.passwords, name="class-passwords"),
    path(f"{_CLASS}/students/<int:student_id>/", students.student_page, name="class-student"),
    path(f"{_CLASS}/assignments/", assignments.assignments, name="assignments"),
    path(f"{_CLASS}/assignments/new/", assignments.edit, name="new-assignment"),
    path(f"{_CLASS}/assignments/<int:assignment_id>/", assignments.assignment_page, name="assignment"),
    path(f"{_CLASS}/assignments/<int:assignment_id>/edit/", assignments.edit, name="edit-assignment"),
]
