// Package config has the options of a question, and what follows from them: the horizons, the engine and
// clingo's command line.
package config
