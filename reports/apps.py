from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from projects.exporting.formats import FORMATS
        from projects.importing import memos
        from reports.importing import open_memo
        from reports.word.exporting import WORD

        memos.register(open_memo)
        FORMATS["docx"] = WORD
