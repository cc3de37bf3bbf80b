// Package clingotest gives tests real controls, and their models as text. It imports only the binding.
package clingotest
