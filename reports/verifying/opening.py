"""The process in which a memo is opened for importing: its project and then two answers, each a line of JSON."""

import json
from dataclasses import asdict

from loads.messages import InvalidError
from reports.verifying.child import take_job


def main() -> None:
    pdf = take_job().pdf

    from reports.verifying.attachments import project_in
    from reports.verifying.examining import examine
    from reports.verifying.judging import intactness
    from reports.verifying.recomputing import recomputation

    try:
        print(json.dumps({"project": project_in(pdf)}), flush=True)
    except InvalidError as error:
        print(json.dumps({"refusal": str(error.cause)}))
        return
    print(json.dumps(asdict(intactness(examine(pdf), len(pdf)))), flush=True)
    print(json.dumps(asdict(recomputation(pdf))))


if __name__ == "__main__":
    main()
