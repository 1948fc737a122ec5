import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from helpers import extension

from synthrec.recognition.batch import Item, recognize_all
from synthrec.recognition.cluster import recognize_on_cluster
from synthrec.recognition.recognizer import Recognizer


@pytest.fixture(scope="module")
def client():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as connected:
        yield connected


def test_command_gives_what_it_gives_locally(cli, client, clip):
    arguments = ["recognize", "--format", "jsonl", clip, "none.wav", clip]
    assert cli(*arguments, "--scheduler", client.scheduler.address)[:2] == cli(*arguments)[:2]


def test_a_lost_worker_loses_and_repeats_nothing(client, clip, tmp_path):
    recognizer = Recognizer(library=extension(tmp_path / "mine"))
    shutil.rmtree(tmp_path / "mine")  # the workers must not need it
    items = [Item(shutil.copy(clip, str(tmp_path / f"{number}.wav"))) for number in range(240)]
    running = recognize_on_cluster(recognizer, items, client.scheduler.address)

    def die():
        import os

        os._exit(1)

    def busiest():
        return max(client.processing().items(), key=lambda worker: sum("_work" in str(key) for key in worker[1]))

    with ThreadPoolExecutor(1) as pool:
        collecting = pool.submit(list, running)
        while "_work" not in str((victim := busiest())[1]):
            assert not collecting.done(), "the run must still be going"
        client.run(die, workers=[victim[0]], on_error="ignore")
        outcomes = collecting.result()
    assert victim[0] not in client.scheduler_info()["workers"]
    assert outcomes == list(recognize_all(recognizer, items, 2))

    def compiled():
        from synthrec.recognition import cluster

        return len(cluster._compiled)

    assert max(client.run(compiled).values()) == 1
