"""More people in a running server's firm."""

from tests import accounts
from tests.processes import MANAGE, run_cargas


def in_server(server, code):
    """Runs Python on the server's database, and returns what it prints."""
    done = run_cargas("shell", "-v0", "-c", code, data_dir=server.data_dir, command=MANAGE)
    assert done.returncode == 0, done.stderr
    return done.stdout


def add_person(server, email, full_name, role):
    """To the founder's firm, so after first start. The password is `accounts.PASSWORD`."""
    in_server(
        server,
        "from projects.firms.models import User\n"
        f"User.objects.create_user({email!r}, {accounts.PASSWORD!r}, full_name={full_name!r}, role={str(role)!r},"
        " firm=User.objects.get(is_founder=True).firm)",
    )


def sign_in(page, email):
    """From the login page if `page` is there, to return where it leads. Otherwise it ends on the project list."""
    if "/login/" not in page.url:
        page.goto("/login/")
    page.fill("[name=username]", email)
    page.fill("[name=password]", accounts.PASSWORD)
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
    return page
