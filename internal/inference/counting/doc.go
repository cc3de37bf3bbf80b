// Package counting finds goals of which no step achieves two.
package counting
