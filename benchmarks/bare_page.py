"""The least that a live Dash page can do: one slider, and an ellipse in closed form."""

import argparse
import logging

import numpy as np
import waitress
from dash import Dash, Input, Output, dcc, html

app = Dash(__name__, compress=True)
app.layout = html.Div(
    [
        html.Div(dcc.Slider(-4, -1, 0.01, value=-2.5, id="e", updatemode="drag"), id="energy"),
        dcc.Store(id="ellipse"),
    ]
)


def ellipse(energy: float) -> dict[str, list[float]]:
    angle = np.linspace(0, 2 * np.pi, 400)
    r = 0.36 / (1 + np.sqrt(1 + 0.24 * energy) * np.cos(angle))
    curves = {"r": r, "x": r * np.cos(angle), "y": r * np.sin(angle)}
    return {name: values.round(4).tolist() for name, values in curves.items()}


app.callback(Output("ellipse", "data"), Input("e", "value"))(ellipse)

if __name__ == "__main__":
    logging.disable(logging.WARNING)
    parser = argparse.ArgumentParser()
    parser.add_argument("--port", type=int)
    waitress.serve(app.server, host="127.0.0.1", port=parser.parse_args().port)
