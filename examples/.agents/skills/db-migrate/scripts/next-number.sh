#!/bin/sh
ls migrations | wc -l
