"""Runs Home Assistant with its demo lights on loopback, under the Python that has it. It prints an access token.

Only the parts that a voice command needs are set up. `hass` itself would also start discovery, and call the internet.
"""

import asyncio
import sys
from datetime import timedelta

from homeassistant import auth, bootstrap, config_entries, core, loader
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.setup import async_setup_component


def keep_to_loopback(event: str, arguments: tuple) -> None:
    """Its web server falls back to every interface, and it probes for its own address."""
    is_addressed = event in ("socket.bind", "socket.connect", "socket.sendto") and isinstance(arguments[1], tuple)
    if is_addressed and arguments[1][0] != "127.0.0.1":
        raise PermissionError(f"{arguments[1][0]} is not loopback")


async def main(folder: str, port: int) -> None:
    hass = core.HomeAssistant(folder)
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    hass.auth = await auth.auth_manager_from_config(hass, [], [])
    trigger = {
        "triggers": {"trigger": "conversation", "command": "party time"},
        "actions": {"set_conversation_response": "Cheers"},
    }
    config = {"http": {"server_host": "127.0.0.1", "server_port": port}, "automation": [trigger]}
    for name in ("homeassistant", "http", "websocket_api", "config", "demo", "assist_pipeline", "automation"):
        assert await async_setup_component(hass, name, config), name
    await hass.async_start()
    await hass.async_block_till_done()
    for entity in hass.states.async_entity_ids("light"):
        async_expose_entity(hass, "conversation", entity, True)

    owner = await hass.auth.async_create_user("owner", group_ids=["system-admin"])
    kind = auth.models.TOKEN_TYPE_LONG_LIVED_ACCESS_TOKEN
    refresh = await hass.auth.async_create_refresh_token(owner, None, "synthrec", None, kind, timedelta(hours=1))
    print(hass.auth.async_create_access_token(refresh), flush=True)
    await asyncio.Event().wait()


sys.addaudithook(keep_to_loopback)
asyncio.run(main(sys.argv[1], int(sys.argv[2])))
