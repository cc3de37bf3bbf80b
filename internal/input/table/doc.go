// Package table reads CSV as people save it, and sorts its rows into cases.
//
// It finds the separator and the header, then the columns for case, activity and timestamp,
// and then the spelling of the timestamps. It knows nothing of atoms: package trace gives the cells their meaning.
package table
