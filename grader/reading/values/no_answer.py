"""What students write in place of an answer that they do not have."""

import re

from grader.reading.values.words import tidy

_ADMISSION = (
    r"не ?(?:знаю|помню|понимаю|могу|умею|понятно|ясно|известно|получается|получилось|выходит|вышло|готово"
    r"|(?:понял|решил|решал|сделал|делал|успел|считал|посчитал|рассчитал|выполнил|смогл?)а?|нашел|нашла"
    r"|(?:решен|сделан|выполнен|посчитан|рассчитан)[оа]?|разобрал(?:ся|ась))"
    r"|нет (?:ответа|решения|данных)|(?:ответа|решения|данных) нет|без (?:ответа|понятия)|понятия не имею"
    r"|затрудняюсь|пропускаю|пропуск|пропущено|доделаю|доделать|потом|позже|хз|н/д"
    r"|(?:do not|don t|dont) know|no (?:idea|answer)|not (?:done|solved)|unknown|idk|n/a|todo|tbd"
)
# Any other word could be an answer spelled out: «не знаю, наверное шесть».
_AROUND = (
    r"я|пока|еще|уже|увы|извините|простите|к сожалению|как|что|это|этого|тут|здесь|ответ|ответа|ответить"
    r"|решить|решать|считать|посчитать|рассчитать|найти|делать|сделать|писать|формулу|задание|задачу|i|sorry"
)
_NO_ANSWER = re.compile(rf"(?:(?:{_AROUND}) )*(?:{_ADMISSION})(?: (?:{_AROUND}|{_ADMISSION}))*")
_ONLY_MARKS = re.compile(r"[-?!.…_*() ]+")
_LONGEST = 80


def is_no_answer(text: str) -> bool:
    """«не знаю», «?», «…» and the like. Dashes alone are not among them: they may stand for zero."""
    text = tidy(text).lower().replace("ё", "е")
    if _ONLY_MARKS.fullmatch(text):
        return any(mark in text for mark in "?.…_")
    return len(text) <= _LONGEST and bool(_NO_ANSWER.fullmatch(" ".join(re.findall(r"[\w/]+", text))))
