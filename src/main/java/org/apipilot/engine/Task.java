package org.apipilot.engine;

/** One step's work, with the words that announce it. */
record Task(String description, Runnable work) {}
