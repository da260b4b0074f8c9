"""Reads cameras and points as JSON, and prints the pixels that OpenCV gives them."""
import json
import sys

import cv2
import numpy as np


def project(job: dict) -> list:
    fx, fy, cx, cy = job["intrinsics"]
    matrix = np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]], float)
    points, turn, move, terms = (
        np.array(job[key], float) for key in ("points", "turn", "move", "distortion")
    )
    model = cv2.fisheye if job["isFisheye"] else cv2
    pixels, _ = model.projectPoints(points.reshape(-1, 1, 3), turn, move, matrix, terms)
    return pixels.reshape(-1, 2).tolist()


json.dump([project(job) for job in json.load(sys.stdin)], sys.stdout)
