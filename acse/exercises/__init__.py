"""Exercises that check themselves.

`folder` reads an exercise and `catalogue` finds one. To check a solution, `supervisor` starts a
`worker` process, which tries each program (`trial`); `verdicts` judges what came back, and `views`
shows it.
"""
