import threading

from fbhw.flow.sides import side_by_side


def test_no_wait_for_the_work_is_endless_since_windows_could_not_interrupt_it(monkeypatch):
    real, timeouts, stop = threading.Event.wait, [], threading.Event()
    started = threading.Barrier(2, action=lambda: monkeypatch.setattr(threading.Event, "wait", wait))

    def wait(event, timeout=None):
        if threading.current_thread() is threading.main_thread():
            timeouts.append(timeout)
        return real(event, timeout)

    def work(side):
        started.wait()
        real(stop, 0.5 if side == "analysis" else 1)
        return side.upper()

    assert side_by_side(work, stop) == {"analysis": "ANALYSIS", "synthesis": "SYNTHESIS"}
    assert timeouts
    assert None not in timeouts
