// Package sweep runs benchmarks. A spec becomes a plan of runs, each run is a
// process under limits, here or on Slurm, and its record is appended to a results
// file, from which a stopped sweep resumes.
//
// It knows nothing of the command line or of reports.
package sweep
