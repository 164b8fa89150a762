"""The process in which a file is judged: a job on standard input, and each answer as a line of JSON."""

import json
import logging
import pickle
import sys
from contextlib import suppress
from dataclasses import asdict

from reports.verifying.isolation import Job
from reports.verifying.standalone import speak


def take_job() -> Job:
    # Only our own parent writes this. What we write back is plain JSON.
    job: Job = pickle.load(sys.stdin.buffer)
    _limit(job)
    logging.disable()
    speak(job.language, job.time_zone)
    return job


def main() -> None:
    job = take_job()

    from reports.signing.certificates import Certificate
    from reports.verifying.judging import judge
    from reports.verifying.trust import Trust

    installation = Certificate.load(job.installation) if job.installation else None
    trust = Trust(tuple(map(Certificate.load, job.roots)), installation)
    for answer in judge(job.pdf, trust):
        print(json.dumps(asdict(answer)), flush=True)


def _limit(job: Job) -> None:
    if sys.platform == "win32":
        return
    import resource

    # The limit of processor time ends this process even if its parent is gone.
    limits = {resource.RLIMIT_AS: job.limits.memory, resource.RLIMIT_CPU: int(job.limits.seconds) + 5}
    for kind, most in {**limits, resource.RLIMIT_CORE: 0}.items():
        # The system may have a lower limit already, and macOS refuses one on memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))


if __name__ == "__main__":
    main()
