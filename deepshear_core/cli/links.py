"""`deepshear links REPO_URL`: links that open a public copy of the workbook in a browser."""

import argparse
import re
import sys
from urllib.parse import quote, urlencode, urlsplit

from ..errors import InputError
from ..lessons import FIRST_LESSON, lessons_folder

BINDER = "https://mybinder.org"
PROVIDERS = {"github.com": "gh", "gitlab.com": "gl"}  # Binder reaches any other host as "git"
_FIXED = re.compile(r"(refs/)?tags/.+|v\d+|.*\d+\.\d+.*|[0-9a-f]{7,40}")
_ONCE = "An nbgitpuller link to a tag works only once for each student."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("repository", metavar="REPO_URL", help="the https or ssh clone address")
    parser.add_argument("--ref", help="a branch or tag (default: the default branch)")
    parser.add_argument("--branch", help="the branch that nbgitpuller follows (default: --ref)")
    parser.add_argument("--hub", metavar="URL", help="your JupyterHub, for the nbgitpuller link")
    parser.add_argument(
        "--lesson", default=FIRST_LESSON, help="the lesson to open, by name or number"
    )


def _web_address(field: str, given: str, cure: str) -> tuple[str, str, str]:
    """Scheme, host and path as a visitor would reach them: without ssh, a user or a password."""
    text = given.strip().removeprefix("git+")
    if "://" not in text:
        scp = re.fullmatch(r"([^/@]+@[^/:]+):(.*)", text)  # git@host:owner/name
        text = f"ssh://{scp[1]}/{scp[2]}" if scp else f"https://{text}"
    try:
        url = urlsplit(text)
        host, port = url.hostname or "", url.port
    except ValueError:
        raise InputError(field, given, cure) from None
    known = url.scheme in ("https", "http", "ssh", "git")
    if not known or not re.fullmatch(r"[\w-]+(\.[\w-]+)+|localhost", host) or " " in url.path:
        raise InputError(field, given, cure)
    if port and url.scheme.startswith("http"):
        host += f":{port}"
    return "http" if url.scheme == "http" else "https", host, url.path.strip("/")


def _repository(given: str) -> tuple[str, str]:
    """The public clone address, and Binder's name for it."""
    cure = "give the repository's public address, as in https://HOST/OWNER/NAME"
    scheme, host, path = _web_address("REPO_URL", given, cure)
    provider = PROVIDERS.get(host.removeprefix("www."))
    if not path or (provider and "/" not in path):
        raise InputError("REPO_URL", given, cure)
    if "/-/" in path or (provider == "gh" and path.count("/") > 1):
        cure = "this is a page inside the repository; give its front page, and a branch with --ref"
        raise InputError("REPO_URL", given, cure)
    if provider is None:
        address = f"{scheme}://{host}/{path}"
        return address, f"git/{quote(address, safe='')}"
    path = path.removesuffix(".git")
    name = quote(path, safe="/" if provider == "gh" else "")
    return f"https://{host.removeprefix('www.')}/{path}", f"{provider}/{name}"


def _hub(given: str) -> str:
    scheme, host, path = _web_address("--hub", given, "give the JupyterHub's https address")
    # An address copied from the browser runs on into /hub/login or /user/NAME/lab.
    prefix = re.sub(r"/(hub|user)(/.*)?$", "", f"/{path}").rstrip("/")
    return f"{scheme}://{host}{prefix}"


def _lesson(given: str) -> str:
    """The path in the repository of a lesson given by its name or its number."""
    names = sorted({FIRST_LESSON, *(path.name for path in lessons_folder().glob("*.ipynb"))})
    for name in names:
        if given.zfill(2) in (name, name.removesuffix(".ipynb"), name.split("_")[0]):
            return f"notebooks/{name}"
    raise InputError("--lesson", given, f"use one of {', '.join(names)}")


def run(args: argparse.Namespace) -> int:
    address, spec = _repository(args.repository)
    for option, name in (("--ref", args.ref), ("--branch", args.branch)):
        if name is not None and not re.fullmatch(r"[^\s~^:?*\[\\]+", name):
            raise InputError(option, name, "give the name of a branch or tag")
    args.ref = args.ref or args.branch
    lesson = _lesson(args.lesson)
    hub = _hub(args.hub) if args.hub else "https://YOUR-JUPYTERHUB"

    opens = urlencode({"urlpath": f"lab/tree/{lesson}"})
    binder = f"{BINDER}/v2/{spec}/{quote(args.ref or 'HEAD', safe='')}?{opens}"
    clone = address.rsplit("/", 1)[1]  # the folder that nbgitpuller clones into
    pull = {"repo": address, "urlpath": f"lab/tree/{clone}/{lesson}"}
    if (branch := args.branch or args.ref) not in (None, "HEAD"):
        pull["branch"] = branch

    print(f"Binder link:\n{binder}\n")
    print(f"Binder badge, in Markdown:\n[![Open in Binder]({BINDER}/badge_logo.svg)]({binder})\n")
    if args.ref and not args.branch and _FIXED.fullmatch(args.ref):
        print(f"No nbgitpuller link, because {args.ref} looks like a tag or a commit.")
        print(f"{_ONCE} Make a branch there, and name it with --branch.")
        return 0
    print("nbgitpuller link" + (":" if args.hub else " (give --hub URL to fill in the address):"))
    print(f"{hub}/hub/user-redirect/git-pull?{urlencode(pull)}")
    if "branch" in pull and not args.branch:
        print(f"That link needs {args.ref} to be a branch. {_ONCE}", file=sys.stderr)
    return 0
