"""The words that tell a person's name from the rest of a file's name."""

import re

from grader.batch.intake.names.spelling import sound

# A name's other spellings and short forms follow it after a slash.
_GIVEN_NAMES = """
    александр/саша алексей/леша анатолий андрей антон аркадий арсений артем артемий артур богдан борис вадим
    валентин валерий василий/вася вениамин виктор/витя виталий владимир/вова владислав/влад всеволод
    вячеслав/слава геннадий георгий герман глеб григорий/гриша давид дамир даниил/данил/данила/даня демид
    денис дмитрий/дима евгений/женя егор захар иван/ваня игнат игорь ильдар ильнур илья ислам кирилл
    константин/костя лев леонид магомед макар максим/макс марат марк мартин матвей мирон михаил/миша назар
    никита николай/коля олег павел/паша петр/петя платон ринат роберт родион роман/рома ростислав руслан
    рустам савелий святослав семен сергей/сережа станислав/стас степан тарас тимофей тимур федор/федя филипп
    эдуард эльдар эмиль юрий/юра яков ян ярослав
    александра/саша алена алина алиса алла альбина амина анастасия/настя ангелина анжела анна/аня антонина
    арина валентина валерия/лера варвара/варя василина василиса вера вероника виктория/вика виолетта галина
    дарина дарья/дария/даша диана дина ева евгения/женя екатерина/катя елена/лена елизавета/лиза жанна злата
    зоя инна ирина/ира камилла карина кира кристина ксения/ксюша лариса лидия лилия любовь людмила мадина
    маргарита/рита марина мария/маша милана надежда/надя наталья/наталия/наташа нина оксана олеся ольга/оля
    полина регина сабина светлана/света снежана софья/софия/соня таисия тамара татьяна/таня ульяна эвелина
    элина эльвира юлия/юля яна
"""
_FORMS = [{sound(form) for form in name.split("/")} for name in _GIVEN_NAMES.split()]
_FORMS_OF = {
    form: {other for forms in _FORMS if form in forms for other in forms} for each in _FORMS for form in each
}

_WORK_STEMS = """
    работ курсов контрольн практическ лабораторн проект расчет вариант задач задан часть исправ испр итог
    финал новый новая новое копия верси отчет пояснительн записк решени ответ шаблон бланк книга лист таблиц
    график движен поезд маневр горк интервал норм глава раздел чертеж групп студент выполнил шифр готов
    организац сортировочн сортировка техническ эксплуат расформир пропускн
    последн доработ сдач фамилия отчество обучающ документ
    work final copy fixed report variant task part book sheet version course student group draft
"""
_SHORT_WORDS = """
    кр кп пз рпз пр лр дз ргр мдк пм одп гдп жд вар гр по на для от из курс имя фио нов new old var ver
"""
_WORK_WORD = re.compile("|".join(sound(stem) for stem in _WORK_STEMS.split()))
_ABBREVIATIONS = {sound(word) for word in _SHORT_WORDS.split()}
_PATRONYMIC = re.compile(r".{2,}(?:[oe]vich|[oe]vna|ichna)|ilich|kuzmich|fomich|lukich|ogli|kizi")
_SURNAME = re.compile(r".{2,}(?:(?:[oe]v|in)a?|[sc]k(?:i|aia)|enko|[ci]h?uk)")
_COMMONEST_SURNAME = re.compile(r".{3,}(?:[oe]v|in)a?")


def is_given_name(word: str) -> bool:
    return sound(word) in _FORMS_OF


def are_forms_of_one_name(one: str, other: str) -> bool:
    return sound(other) in _FORMS_OF.get(sound(one), ())


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.fullmatch(sound(word)))


def looks_like_surname(word: str, surely: bool = False) -> bool:
    pattern = _COMMONEST_SURNAME if surely else _SURNAME
    return bool(pattern.fullmatch(sound(word))) and not is_given_name(word)


def is_work_word(word: str) -> bool:
    """Such as «курсовая» or «КР»."""
    return sound(word) in _ABBREVIATIONS or bool(_WORK_WORD.match(sound(word)))
