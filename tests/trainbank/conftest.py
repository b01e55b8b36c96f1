import pytest
import yaml

from tests.support import BLUEPRINT, read_rows, roster
from trainbank.accounts.models import User
from trainbank.bank.store import load_bank
from trainbank.cli import main
from trainbank.courses.roster import read_roster
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.files import EXAM_FILES
from trainbank.exams.making import NewCourse, make_exam
from trainbank.tables.reading import File


@pytest.fixture
def bank(db):
    load_bank()


@pytest.fixture
def teacher(db):
    return User.objects.create_user("owner", is_teacher=True)


@pytest.fixture
def new_exam(bank, teacher):
    def make(students=3, blueprint=BLUEPRINT):
        entries = read_roster(
            File("roster.csv", (students if isinstance(students, str) else roster(students)).encode())
        )
        return make_exam(
            read_blueprint(File("exam.yaml", blueprint.encode())), NewCourse("Class", entries, teacher)
        )

    return make


@pytest.fixture
def exam(new_exam):
    return new_exam()


@pytest.fixture
def key(exam):
    return read_rows(EXAM_FILES["key.csv"](exam))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0, **files):
        for name, content in files.items():
            (tmp_path / name).write_text(
                content if isinstance(content, str) else yaml.safe_dump(content), "utf-8"
            )
        try:
            assert main(arguments) == status
        except SystemExit as stop:
            assert stop.code == status
        return capsys.readouterr()

    return run
