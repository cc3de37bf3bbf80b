// Package plan answers solve: it searches the horizons for models.
package plan
