from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm, UserCreationForm
from django.contrib.auth.forms import PasswordChangeForm as DjangoPasswordChangeForm
from django.utils.translation import gettext_lazy as _

from trainbank.accounts.limits import Limit, address, too_often
from trainbank.accounts.models import User
from trainbank.accounts.passwords import first_password

# Wrong passwords only, so a class that signs in at once trips nothing.
GUESSES_FOR_AN_ACCOUNT = Limit("guesses for an account", 10, 120)
GUESSES_FROM_AN_ADDRESS = Limit("guesses from an address", 1500, 300)

_PASSWORD_HELP = _("At least 8 characters, and not a common password.")


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong. Capital letters matter."),
    }
    is_limited = False

    def clean(self) -> dict[str, Any]:
        assert self.request
        username = self.cleaned_data.get("username", "")
        counters = [(GUESSES_FOR_AN_ACCOUNT, username), (GUESSES_FROM_AN_ADDRESS, address(self.request))]
        if seconds := max(limit.wait(who) for limit, who in counters):
            self.is_limited = True
            raise forms.ValidationError(too_often(seconds))
        try:
            return super().clean()
        except forms.ValidationError:
            for limit, who in counters:
                limit.count(who)
            raise


class SignUpForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta(BaseUserCreationForm.Meta):
        model = User

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].help_text = _("Letters and digits, without spaces.")
        self.fields["password1"].help_text = _PASSWORD_HELP
        self.fields["password2"].label, self.fields["password2"].help_text = _("Password again"), ""


class PasswordForm(DjangoPasswordChangeForm):
    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, *args, **kwargs)
        self.first = user.first_password_seed and first_password(user)
        if self.first:  # they have just typed it
            del self.fields["old_password"]
        self.fields["new_password1"].help_text = _PASSWORD_HELP
        again = self.fields["new_password2"]
        again.label, again.help_text = _("Password again"), ""

    def clean_new_password1(self) -> str:
        password: str = self.cleaned_data["new_password1"]
        if password == self.first:
            raise forms.ValidationError(_("Choose a password other than the one that you were given."))
        return password
