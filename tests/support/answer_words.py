"""The words of an answer on one line, so that a test does not depend on where its lines break."""


def said(answer, *arguments, **options):
    return " ".join(answer.report(*arguments, **options).split())


def first_paragraph(answer):
    return " ".join(answer.report().split("\n\n")[0].split())
