"""--output appears whole or not at all."""

import os
import resource
import signal
import subprocess
import time

import pytest

ROWS = b"0,1\n" * 200_000


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old\n")
    return path


def assert_untouched(old):
    assert old.read_text() == "old\n"
    assert list(old.parent.iterdir()) == [old]


def test_a_late_error_leaves_the_old_file(coscos, old):
    error = coscos.refuses("integrate", "--input", "-", "--output", old, stdin=ROWS + b"0,x\n")
    assert "line 200001" in error
    assert_untouched(old)


def test_running_out_of_room_leaves_the_old_file(coscos, old):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    arguments = ("integrate", "--input", "-", "--output", old)
    assert "cannot write" in coscos.refuses(*arguments, stdin=ROWS, preexec_fn=limit_file_size)
    assert_untouched(old)


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_leaves_the_old_file(coscos, old, interrupt):
    with subprocess.Popen(
        [coscos.path, "integrate", "--input", "-", "--output", old],
        stdin=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(interrupt, signal.SIG_DFL),
    ) as process:
        process.stdin.write(ROWS * 5)
        process.stdin.flush()
        while process.poll() is None and len(list(old.parent.iterdir())) < 2:
            time.sleep(0.01)
        process.send_signal(interrupt)
        assert process.wait() == -interrupt
    assert_untouched(old)


def test_it_may_name_the_input(coscos, old):
    old.write_bytes(ROWS)
    coscos("integrate", "--input", old, "--output", old)
    assert old.read_text() == coscos("integrate", 0, 1) * 200_000


def test_a_link_and_the_permissions_stay(coscos, old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    old.chmod(0o640)
    coscos("integrate", 0, 0, "--output", link)
    assert link.is_symlink()
    assert old.read_text() == "0\n"
    assert old.stat().st_mode & 0o777 == 0o640


def test_it_may_name_a_pipe(coscos, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with subprocess.Popen([coscos.path, "integrate", "0", "0", "--output", pipe]):
        assert pipe.read_text() == "0\n"
    assert pipe.is_fifo()


def test_a_missing_folder_is_named(coscos, tmp_path):
    assert "No such file" in coscos.refuses("integrate", 0, 1, "--output", tmp_path / "a/b")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", ["integrate 0 1", "info", "check --count 1", "--help"])
def test_a_failed_write_to_standard_output_is_an_error(coscos, arguments):
    with open("/dev/full", "w") as full:
        assert "standard output" in coscos.refuses(*arguments.split(), stdout=full)


@pytest.mark.parametrize("sigpipe_ignored", [False, True])
def test_a_closed_pipe_is_quiet(coscos, sigpipe_ignored):
    reader, writer = os.pipe()
    os.close(reader)
    done = coscos.run(
        "integrate", "--input", "-", stdin=ROWS, stdout=writer, restore_signals=not sigpipe_ignored
    )
    os.close(writer)
    assert done.stderr == ""
    assert done.returncode in (0, -signal.SIGPIPE)


@pytest.mark.parametrize("on_terminal", [False, True])
@pytest.mark.parametrize("command", ["integrate", "check"])
def test_a_long_run_shows_progress_on_a_terminal_only(coscos, command, on_terminal):
    reader, writer = os.openpty() if on_terminal else os.pipe()
    with subprocess.Popen(
        [coscos.path, command, "--input", "-"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=writer,
    ) as process:
        process.stdin.write(b"0,0\n" * 1_000_000)  # returns once the command is at work
        time.sleep(0.6)
        process.communicate(b"0,0\n" * 100_000)
    os.write(writer, b"end")
    assert (b" intervals" in os.read(reader, 4096)) == on_terminal
    os.close(reader)
    os.close(writer)
