package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"overhaul/ui/internal/report"
)

// guessedKeys returns the keys of a report's inputs that are only guesses.
func guessedKeys(r *report.Report) []string {
	if r.Inputs == nil {
		return nil
	}
	return r.Inputs.Guessed()
}

// resultWithGuesses returns a report's result, with any guessed keys as the text of a last member, "guessed".
func resultWithGuesses(r *report.Report) (json.RawMessage, error) {
	result, err := r.Result()
	keys := guessedKeys(r)
	if err != nil || len(keys) == 0 {
		return result, err
	}
	text, err := json.Marshal(strings.Join(keys, " "))
	members := bytes.TrimSuffix(bytes.TrimSpace(result), []byte("}"))
	return fmt.Appendf(nil, `%s,"guessed":%s}`, members, text), err
}
