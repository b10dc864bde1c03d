"""Time one contender on one instance, in this process alone, and print the figures as JSON.

python -m tests.benchmarks.worker CONTENDER TASK INSTANCE CERTIFICATE LIMIT
"""

import json
import signal
import sys
import time
from pathlib import Path

from tests.benchmarks import contenders


def peak_megabytes():
    """This program's peak resident memory. `getrusage` would count the parent's too."""
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1024


def measure(name, task, instance_path, certificate_path, limit):
    contenders.prepare(name)
    instance = json.loads(instance_path.read_bytes())
    certificate = certificate_path.read_bytes() if name == "check" else None

    signal.alarm(int(limit) + 1)  # ends the process, even inside a solver that overruns its own limit
    start = time.perf_counter()
    if name == "ours":
        certificate = contenders.ours(instance, task)
    elif name == "check":
        met = sys.modules["certify"].check(instance, certificate).verified
    else:
        answer = contenders.PEERS[task, name](instance, limit)
    figures = {"seconds": time.perf_counter() - start, "megabytes": peak_megabytes()}
    signal.alarm(0)

    if name == "check":
        return figures | {"met": met}
    if name == "ours":
        certificate_path.write_bytes(certificate)
        answer = json.loads(certificate)["answer"]
    if answer is None:
        return None

    import certify

    met = certify.check(instance, {"task": task, "answer": answer}).verified
    weight = sum(instance.get("weights", {}).get(v, 0) for v in answer.get("transversal", ()))
    return figures | {"met": met, "weight": weight}


if __name__ == "__main__":
    name, task, instance_path, certificate_path, limit = sys.argv[1:]
    print(json.dumps(measure(name, task, Path(instance_path), Path(certificate_path), float(limit))))
