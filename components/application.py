"""Puts the Dash app together."""

from dash import ClientsideFunction, Dash, Input, Output
from flask import Response

from components.web.exports import add_export_routes
from components.web.files import ASSETS, PLOTLY_JS, PLOTLY_ROUTE, asset_names, assets_route
from components.web.lessons import add_lessons
from components.web.qr import add_qr_route
from components.web.request import answer
from components.web.shell import INDEX, shell


def build_app(prefix: str = "/") -> Dash:
    route = assets_route()
    assets = prefix + route
    app = Dash(
        __name__,
        title="Apsides",
        update_title="",
        url_base_pathname=prefix,
        index_string=INDEX.replace("ASSETS", assets),
        assets_folder=str(ASSETS),
        assets_url_path=route,
        include_assets_files=False,
        external_stylesheets=[f"{assets}/{name}" for name in asset_names(".css")],
        external_scripts=[prefix + PLOTLY_ROUTE, {"src": f"{assets}/main.js", "type": "module"}],
        compress=True,
        health_endpoint="health",
    )
    app.layout = shell(prefix)
    add_export_routes(app.server, prefix)
    add_qr_route(app.server, prefix)
    add_lessons(app.server, prefix)
    app.server.add_url_rule(
        prefix + PLOTLY_ROUTE,
        "plotly",
        lambda: Response(PLOTLY_JS.read_bytes(), mimetype="text/javascript"),
    )
    app.callback(Output("reply", "data"), Input("ask", "data"), prevent_initial_call=True)(answer)
    app.clientside_callback(
        ClientsideFunction("apsides", "replied"), Input("reply", "data"), prevent_initial_call=True
    )
    return app
