"""Run a task, and have the checker accept its certificate."""

import certify
from reference.core.certificate import Certificate
from reference.tasks import solve


def accept(instance, certificate):
    verdict = certify.check(instance.to_json(), certificate.to_json())
    assert str(verdict).startswith("VERIFIED"), verdict
    return certificate


def verified(instance, task, **parameters):
    return accept(instance, solve(instance, task, parameters))


def verified_answer(instance, task, answer, run, **parameters):
    return accept(instance, Certificate(task, parameters, answer, run.steps))
