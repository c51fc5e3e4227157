// as-pect compiles each spec file by itself, which takes seconds, so the firmware's specs are one.
import "./inputs";
import "./link";
import "./guard";
import "./board";
