package sweep

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	maxRSSUnit = 1024
	// memoryInterval is short, as a grounder can take a gigabyte in a second.
	memoryInterval = 50 * time.Millisecond
	// searchEvery says at which readings all processes are searched for the group's members.
	searchEvery = 10
)

// Pdeathsig ends the run if the sweep is killed outright.
func processAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// memoryGauge returns a function that adds up the resident memory of a process group.
func memoryGauge(group int) func() int64 {
	leader := strconv.Itoa(group)
	members, readings := []string{leader}, 0
	return func() (total int64) {
		candidates := members
		if readings++; readings%searchEvery == 0 {
			candidates = allProcesses()
		}
		members = nil
		for _, process := range candidates {
			// The fields of proc_pid_stat(5), counted from the one after the name.
			const groupField, residentField = 2, 21
			stat, _ := os.ReadFile("/proc/" + process + "/stat")
			fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
			if len(fields) > residentField && fields[groupField] == leader {
				pages, _ := strconv.ParseInt(fields[residentField], 10, 64)
				total, members = total+pages*int64(os.Getpagesize()), append(members, process)
			}
		}
		return total
	}
}

func allProcesses() (processes []string) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if name := entry.Name(); name[0] >= '0' && name[0] <= '9' {
			processes = append(processes, name)
		}
	}
	return processes
}

func hardware() (processor string, memory int64) {
	kilobytes, _ := strconv.ParseInt(strings.TrimSuffix(procValue("/proc/meminfo", "MemTotal"), " kB"), 10, 64)
	return procValue("/proc/cpuinfo", "model name"), kilobytes * 1024
}

func procValue(file, key string) string {
	data, _ := os.ReadFile(file)
	for line := range strings.Lines(string(data)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
