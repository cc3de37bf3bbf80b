// Package clingotest gives tests real controls, and their models as text.
package clingotest
