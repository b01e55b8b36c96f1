"""Reads docker-compose.yml and the Dockerfile, so that tests can run what they say without Docker."""

import json
import re
import shlex

import yaml

from tests.support import ROOT

COMPOSE = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")
DOCKERFILE = (ROOT / "Dockerfile").read_text(encoding="utf-8")


def instructions(name, stage=-1):
    """The arguments of each instruction of that name in a stage of the Dockerfile."""
    return re.findall(rf"^{name} (.+)", DOCKERFILE.split("FROM ")[1:][stage], re.MULTILINE)


def services(dotenv):
    """The services after interpolation, with the command, environment and health check of our image."""

    def interpolated(match):
        name, sign, otherwise = match.groups()
        if not name:
            return "$"
        return dotenv[name] if sign == "?" else dotenv.get(name) or otherwise

    # Through JSON, so that a value is never read as YAML.
    text = re.sub(r"\$\$|\$\{(\w+):([-?])(.*?)\}", interpolated, json.dumps(yaml.safe_load(COMPOSE)))
    found = json.loads(text)["services"]
    image_environment = dict(pair.split("=") for line in instructions("ENV") for pair in line.split())
    del image_environment["PATH"]
    for service in found.values():
        check = service.get("healthcheck", {}).get("test")
        service["check"] = (
            ["sh", "-c", check] if check else json.loads(instructions("HEALTHCHECK")[0].partition(" CMD ")[2])
        )
        if "build" in service:
            service["environment"] = image_environment | service["environment"]
            service["command"] = shlex.split(service.get("command", "")) or json.loads(instructions("CMD")[0])
    return found
