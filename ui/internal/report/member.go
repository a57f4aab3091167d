package report

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// With returns a result, which must be an object with members, with one more.
func (r Result) With(name string, member Result) Result {
	return func() (json.RawMessage, error) {
		whole, err := r()
		if err != nil {
			return nil, err
		}
		value, err := member()
		open := bytes.TrimSuffix(bytes.TrimSpace(whole), []byte("}"))
		return fmt.Appendf(bytes.Clone(open), ",%q:%s}", name, value), err
	}
}
