import asyncio
import tempfile
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from starlette.requests import ClientDisconnect

from grader.web.limits import RateLimit
from grader.web.refusals import RefusedError
from grader.web.waiting import Queue
from tests.grader.batch.classes import work
from tests.grader.web.serving import check, serving, words

MEGABYTE = 1024 * 1024


def test_a_file_at_the_limit_is_taken_and_a_larger_one_is_not(student):
    assert check(student, bytes(2 * MEGABYTE)).json()["status"] == "unreadable"
    page = check(student, bytes(3 * MEGABYTE), "/check")
    assert page.status_code == 413
    assert "до 2 МБ" in words(page)


def test_no_upload_is_left_on_the_disk_even_one_that_declares_no_length(student, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.xlsx"\r\n\r\n'
    endless = iter([head, *[bytes(MEGABYTE)] * 3])
    headers = {"content-type": "multipart/form-data; boundary=x"}
    assert check(student, bytes(2 * MEGABYTE)).status_code == 200
    assert student.post("/api/check", content=endless, headers=headers).status_code == 413
    assert not list(tmp_path.iterdir())
    assert not [each for each in psutil.Process().open_files() if each.path.startswith(str(tmp_path))]


def test_the_rate_is_counted_over_a_sliding_minute():
    now = 0
    rate = RateLimit(2, lambda: now)
    rate.spend("192.0.2.1")
    now = 20
    rate.spend("::ffff:192.0.2.1")
    rate.spend("192.0.2.2")
    with pytest.raises(RefusedError) as refused:
        rate.spend("192.0.2.1")
    assert refused.value.headers == {"Retry-After": "40"}
    now = 60
    rate.spend("192.0.2.1")
    with pytest.raises(RefusedError):
        rate.spend("192.0.2.1")


def test_the_addresses_of_one_ipv6_network_are_one_client():
    rate = RateLimit(1)
    rate.spend("2001:db8::1")
    rate.spend("2001:db8:0:1::1")
    with pytest.raises(RefusedError):
        rate.spend("2001:db8::2")


@pytest.mark.parametrize(("proxies", "statuses"), [([], [400, 429, 429]), (["127.0.0.1"], [400, 400, 429])])
def test_forwarded_addresses_count_only_from_a_trusted_proxy(proxies, statuses):
    with serving(proxies=proxies, per_minute=1) as client:
        senders = ("192.0.2.1", "192.0.2.2", "192.0.2.3, 192.0.2.2")
        answers = [client.post("/api/check", headers={"x-forwarded-for": each}) for each in senders]
    assert [each.status_code for each in answers] == statuses


def test_a_full_queue_turns_the_rest_away_and_then_takes_work_again():
    content = work(5)
    with serving(queue=1) as client, ThreadPoolExecutor(6) as threads:
        answers = list(threads.map(lambda _: check(client, content), range(6)))
        assert {each.status_code for each in answers} == {200, 503}
        assert all("retry-after" in each.headers for each in answers if each.status_code == 503)
        assert check(client, content).json()["grade"] == 5


def test_whoever_left_the_queue_is_not_served():
    class Gone:
        async def is_disconnected(self):
            return True

    async def wait():
        async with Queue(1, 1).turn(Gone()):
            pytest.fail("served")

    with ThreadPoolExecutor(1) as thread, pytest.raises(ClientDisconnect):
        thread.submit(asyncio.run, wait()).result()


def test_running_out_of_time_is_never_the_students_mistake():
    with serving(seconds=0.01) as client:
        document, page = check(client, work(5)).json(), check(client, work(5), "/check")
        template = client.get("/courses/shunting-1/template?variant=1")
    assert (document["fault"], document["grade"]) == (True, None)
    assert all(each.status_code == 500 and "не уложилась" in words(each) for each in (page, template))
