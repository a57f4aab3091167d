package library

import (
	"bytes"
	"regexp"
)

// IsText reports whether a file's name leaves it open whether it holds a scenario or a table.
func IsText(name string) bool { return Extension(name) == ".txt" }

// scenarioKey finds one of the two keys that every scenario has.
var scenarioKey = regexp.MustCompile(`(?m)^\W*(format|study)\W*=`)

// IsTextTable reports whether a file is a .txt that is not meant as a scenario, and so is taken for a table. A
// scenario with a mistake in it is still a scenario, so that the mistake is what the user is told of.
func IsTextTable(from Library, name string) bool {
	if !IsText(name) {
		return false
	}
	data, err := from.Read(name)
	if err != nil {
		return false
	}
	const headBytes = 64 << 10
	head := bytes.ReplaceAll(data[:min(len(data), headBytes)], []byte{0}, nil) // the high bytes of UTF-16
	return !scenarioKey.Match(head)
}
