"""The process of a Python method. PlanCall.java describes the messages.

The arguments are the folder of the method's files, a file that keycell holds a lock on, and then a file. With "list"
before the file, the process only tells what method that holds.
"""
import ast
import functools
import importlib.util
import inspect
import os
import re
import signal
import sys
import traceback
import tracemalloc
from types import ModuleType
from typing import Any, BinaryIO, Callable, Dict, Iterator, List, NoReturn, Sequence, Set, Tuple

# Under PYTHONSAFEPATH, Python does not look beside this file.
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import _wire  # noqa: E402
from _wire import Unusable  # noqa: E402

HOME = os.path.realpath(sys.argv[1])
PROCESS = os.getpid()


def end_with_keycell(lock: str) -> None:
    """Starts a keeper that ends this process and its children once keycell lets go of its lock, or dies.

    A thread would not do, since compiled code can keep it from ever running. The keeper is no child of this process,
    so a method can wait for all of its own. It waits on a lock because systems differ in how they poll a pipe.
    """
    if sys.platform == "win32":
        return
    import fcntl

    try:
        os.setsid()
    except OSError:
        pass  # It leads a group already.
    held = os.open(lock, os.O_RDWR)
    parent = os.fork()
    if parent == 0:
        try:
            if os.fork() == 0:
                os.closerange(0, 3)
                fcntl.lockf(held, fcntl.LOCK_EX)
                os.killpg(0, signal.SIGKILL)
        finally:
            os._exit(0)
    os.close(held)
    os.waitpid(parent, 0)


def enter_home() -> None:
    """Makes the method's folder what a script's own folder is to Python."""
    own = os.path.dirname(os.path.realpath(__file__))
    others = [os.path.abspath(entry) for entry in sys.path if os.path.realpath(entry) != own]
    sys.path[:] = others + [HOME] if getattr(sys.flags, "safe_path", False) else [HOME] + others
    os.chdir(HOME)


def end_if_forked() -> None:
    """Ends a process that the method has forked, as Python would at the end of a script."""
    if os.getpid() != PROCESS:
        error = sys.exc_info()[1]
        status = error.code if isinstance(error, SystemExit) else None if error is None else trace(error)
        if isinstance(status, str):
            print(status, file=sys.stderr)
        leave(status if isinstance(status, int) else int(status is not None))


def leave(status: int) -> NoReturn:
    sys.stderr.flush()
    os._exit(status)


def trace(error: BaseException) -> str:
    """Returns the traceback from the method's first call on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename in (__file__, _wire.__file__):
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames, -30)).replace(HOME + os.sep, "")


def describe(error: BaseException) -> str:
    """Says what was raised, and at which of the user's lines."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [(frame.filename, frame.lineno) for frame in frames]
    text = str(error)
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        text = error.msg
    own = [f" at {os.path.relpath(file, HOME)}:{line}" for file, line in places if file.startswith(HOME)]
    return type(error).__name__ + (": " + text if text else "") + "".join(own[-1:])


def load(file: str) -> ModuleType:
    name = file[:-3]
    spec = importlib.util.spec_from_file_location(name + "_" if name in sys.modules else name, os.path.join(HOME, file))
    assert spec and spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    for top, line in imports(parse(file), guarded=False):
        if top not in sys.modules and importlib.util.find_spec(top) is None:
            raise Unusable(f"{sys.executable} has no module '{top}', which {file}:{line} imports")
    return module


def parse(file: str) -> ast.AST:
    with open(os.path.join(HOME, file), "rb") as source:
        return ast.parse(source.read())


def imports(node: ast.AST, guarded: bool) -> Iterator[Tuple[str, int]]:
    """Yields the modules that some code may import, with their lines. Those under an if, try or with are guarded."""
    names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
    if isinstance(node, ast.ImportFrom) and node.module and not node.level:
        names = [node.module]
    if guarded and isinstance(node, ast.Call) and re.search("import_module|__import__", ast.dump(node.func)):
        names = [name for name in (getattr(each, "value", None) for each in node.args[:1]) if isinstance(name, str)]
    for name in names:
        yield name.split(".")[0], getattr(node, "lineno")
    if guarded or not re.fullmatch("If|Try.*|.*With|Match", type(node).__name__):
        for child in ast.iter_child_nodes(node):
            yield from imports(child, guarded)


class Fetcher:
    """Has keycell put each module in place that lies beside the method, just before Python looks for it."""

    def __init__(self, ask: Callable[[str], bool]) -> None:
        self.ask = ask
        self.asked: Set[str] = set()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if path is None and name.isidentifier() and name not in self.asked and os.getpid() == PROCESS:
            self.asked.add(name)
            if self.ask(name):
                importlib.invalidate_caches()

    def fetch_the_rest(self) -> None:
        """Fetches what the files would import only once they are called."""
        read: Set[str] = set()
        while True:
            files = {os.path.join(at, name) for at, _, names in os.walk(HOME) for name in names if name.endswith(".py")}
            if files <= read:
                return
            for file in files - read:
                try:
                    for name, _ in imports(parse(file), guarded=True):
                        self.find_spec(name)
                except (SyntaxError, ValueError):
                    pass  # Python reports that if the file is ever imported.
            read |= files


def listing(file: str, module: ModuleType) -> str:
    if not callable(getattr(module, "plan", None)):
        return ""
    name = file[:-3].lower().replace("_", "-")
    if not re.fullmatch("[a-z][-a-z0-9]{0,39}", name):
        raise Unusable("a method is named after its file; use a letter, then up to 39 letters, digits, - or _")
    policy = str(getattr(module, "DEFAULT_POLICY", "zero"))
    if policy.lower() not in ("zero", "last", "max"):
        raise Unusable(f"DEFAULT_POLICY is '{policy}'; write 'zero', 'last' or 'max'")
    about = (module.plan.__doc__ or module.__doc__ or "").strip() or file
    return "\0".join([file, name, policy.upper(), about.splitlines()[0].replace("\0", " ")])


def value(text: str) -> object:
    if re.fullmatch(r"-?\d+", text):
        return int(text)
    if re.fullmatch(r"-?\d+\.\d+", text):
        return float(text)
    return {"true": True, "false": False}.get(text, text)


def vogel(costs: List[List[int]], supply: List[int], demand: List[int]) -> List[List[int]]:
    """Vogel's method as a user would write it, to time a plug-in against."""
    m, n = len(supply), len(demand)
    left = supply + demand
    lines = {i: sorted((cost, m + j) for j, cost in enumerate(row)) for i, row in enumerate(costs)}
    lines.update({m + j: sorted((cost, i) for i, cost in enumerate(column)) for j, column in enumerate(zip(*costs))})
    amounts = [[0] * n for _ in range(m)]

    def penalty(line: int) -> int:
        cells = lines[line]
        for place in (0, 1):
            while len(cells) > place and not left[cells[place][1]]:
                del cells[place]
        return cells[:2][-1][0] - cells[0][0] if cells else -1

    while lines:
        line = max(lines, key=penalty)
        if not lines[line]:
            break
        i, j = sorted((line, lines[line][0][1]))
        amounts[i][j - m] = min(left[i], left[j])
        for end in (i, j):
            left[end] -= amounts[i][j - m]
            if not left[end]:
                del lines[end]
    return amounts


class Host:
    """Answers keycell's requests. The method's own input is empty, and what it prints goes to standard error."""

    def __init__(self) -> None:
        self.requests: BinaryIO = os.fdopen(os.dup(0), "rb", 1 << 16)
        self.replies: BinaryIO = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        self.replies.write(_wire.GREETING)

    def tell(self, kind: str, text: str = "", parts: Sequence[Any] = ()) -> None:
        end_if_forked()
        _wire.send(self.replies, kind, "\0".join(part[:4000] for part in text.split("\0")), parts)

    def fetch(self, module: str) -> bool:
        self.tell("import", module)
        return _wire.receive(self.requests)[0] == "found"

    def run(self, arguments: List[str]) -> None:
        try:
            if arguments[0] == "list":
                fetcher = Fetcher(self.fetch)
                sys.meta_path.insert(0, fetcher)
                module = load(arguments[1])
                fetcher.fetch_the_rest()
                self.tell("ready", listing(arguments[1], module))
                return
            plan = load(arguments[0]).plan
        except BaseException as error:
            missing = f". The interpreter is {sys.executable}" if isinstance(error, ImportError) else ""
            self.tell("death", str(error) if isinstance(error, Unusable) else describe(error) + missing)
            return
        self.tell("ready")
        try:
            self.serve(plan)
        except Unusable as error:
            self.tell("death", str(error))
        except EOFError:
            pass
        except MemoryError:
            self.tell("death")
        except (SystemExit, KeyboardInterrupt) as error:
            self.tell("death", "the method ended its process, with " + describe(error))

    def bind(self, plan: Callable[..., Any], pairs: List[str]) -> Tuple[Callable[..., Any], bool]:
        """Returns the function with its parameters, and whether it gives reasons."""
        parameters: Dict[str, Any] = {key: value(text) for key, text in (pair.split("=", 1) for pair in pairs)}
        signature = inspect.signature(plan)
        explains = "because" in signature.parameters
        try:
            signature.bind([], [], [], **parameters, **({"because": print} if explains else {}))
        except TypeError as error:
            raise Unusable(f"plan{signature} does not fit the call: {error}") from None
        return functools.partial(plan, **parameters), explains

    def serve(self, plan: Callable[..., Any]) -> None:
        variants: List[Tuple[Callable[..., Any], bool]] = []
        while True:
            kind, text, body = _wire.receive(self.requests)
            if kind == "variant":
                if text == "vogel":
                    variants.append((vogel, False))
                else:
                    variants.append(self.bind(plan, text.replace(",", " ").split()))
                self.tell("ready")
                continue
            call = _wire.PlanCall(body)
            traced = call.flags & _wire.TRACED
            try:
                if traced:
                    tracemalloc.start()
                function, explains = variants[call.flags // _wire.VARIANT]
                answer = call.answer(function, explains, lambda: tracemalloc.get_traced_memory()[1] if traced else -1)
                self.tell(*answer)
            except MemoryError:
                raise
            except Exception as error:
                self.tell("failure", f"the method threw {describe(error)[:2000]}\0{trace(error)}")
            finally:
                if traced:
                    tracemalloc.stop()


if __name__ == "__main__":
    end_with_keycell(sys.argv[2])
    enter_home()
    Host().run(sys.argv[3:])
    leave(0)
