from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from projects.importing import memos
        from reports.importing import open_memo

        memos.register(open_memo)
