"""Firms and the people who work in them."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Firm(models.Model):
    name = models.CharField(_("firm"), max_length=200)
    address = models.CharField(_("address"), max_length=300, blank=True)
    # A PNG of our own encoding. It is in the database, which is all that several processes share.
    logo = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return self.name


class WordTemplate(models.Model):
    """Apart from the firm, which every request reads."""

    firm = models.OneToOneField(Firm, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    # As `word_template.clean_template` left it.
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator", _("Administrator")
    ENGINEER = "engineer", _("Engineer")
    REVIEWER = "reviewer", _("Reviewer")


class UserManager(BaseUserManager["User"]):
    @classmethod
    def normalize_email(cls, email: str | None) -> str:
        return (email or "").strip().lower()

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=self.normalize_email(username))

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user


class User(AbstractBaseUser):
    email = models.EmailField(_("email"), unique=True)
    full_name = models.CharField(_("full name"), max_length=200)
    firm = models.ForeignKey(Firm, on_delete=models.PROTECT, related_name="users")
    role = models.CharField(_("role"), max_length=16, choices=Role, default=Role.ENGINEER)
    title = models.CharField(_("professional title"), max_length=100, blank=True)
    licence = models.CharField(_("licence number"), max_length=60, blank=True)
    is_active = models.BooleanField(default=True)
    times_removed = models.PositiveIntegerField(default=0, editable=False)
    # The user whom the first-start link created.
    is_founder = models.BooleanField(default=False, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["full_name", "firm"]

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("email"), name="user_email_unique_in_any_case"),
            models.UniqueConstraint(fields=["is_founder"], condition=models.Q(is_founder=True), name="one_founder"),
        ]

    def __str__(self) -> str:
        return self.full_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = UserManager.normalize_email(self.email)
        super().save(*args, **kwargs)

    def get_session_auth_hash(self) -> str:
        # Sessions that a removal ended must not come back when the person is restored.
        return f"{super().get_session_auth_hash()}:{self.times_removed}"

    def as_signatory(self) -> dict[str, str]:
        """For the record, which must not change when the profile does."""
        return {"name": self.full_name, "title": self.title, "licence": self.licence}


class Invitation(models.Model):
    """Deleted when it is accepted or revoked."""

    firm = models.ForeignKey(Firm, on_delete=models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=16, choices=Role)
    token_hash = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return self.email

    @property
    def is_live(self) -> bool:
        return timezone.now() < self.expires


class ResetLink(models.Model):
    """Lets its holder choose the user's password, once."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="reset_links")
    token_hash = models.CharField(max_length=64, unique=True)
    # The administrator, unless it was asked for by mail or at the server's terminal.
    made_by = models.ForeignKey(User, on_delete=models.CASCADE, null=True, related_name="+")
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return self.user.email


class PersonalToken(models.Model):
    """Lets a program use the API as its owner. Deleted when it is revoked."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    token_hash = models.CharField(max_length=64, unique=True)
    # The owner's, when it was made.
    times_removed = models.PositiveIntegerField()
    created = models.DateTimeField(default=timezone.now)
    last_used = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class Tally(models.Model):
    """How often a person has done something that is limited, in the period that ends at `until`."""

    class Of(models.TextChoices):
        API = "api"
        PASSWORD = "password"

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    of = models.CharField(max_length=12, choices=Of)
    count = models.PositiveIntegerField(default=0)
    until = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "of"], name="one_tally")]

    def __str__(self) -> str:
        return f"{self.of}: {self.count}"
