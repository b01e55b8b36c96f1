from django.urls import path

from trainbank.sittings import invigilation, saving, views

urlpatterns = [
    path("my/exams/", views.my_exams, name="my-exams"),
    path("my/exams/<slug:code>/", views.my_exam, name="my-exam"),
    path("my/exams/<slug:code>/start/", views.start, name="start-sitting"),
    path("my/exams/<slug:code>/<int:number>/reading/", views.reading, name="sitting-reading"),
    path("my/exams/<slug:code>/<int:number>/solution/", views.my_solution, name="my-solution"),
    path("my/answers/", saving.save_answers, name="save-answers"),
    path("exams/<slug:code>/online/", invigilation.online, name="online"),
    path("exams/<slug:code>/online/room/", invigilation.room, name="room"),
    path("exams/<slug:code>/online/off/", invigilation.take_offline, name="take-offline"),
    path("exams/<slug:code>/online/<int:sitting>/reopen/", invigilation.reopen, name="reopen-sitting"),
    path("exams/<slug:code>/release/", invigilation.release, name="release"),
]
