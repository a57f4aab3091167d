package sheet

import (
	"regexp"
	"strings"
	"sync"
)

// Patterns and lists of words are built when they are first used, since most commands read no table.

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// setOf takes lists with | between their words.
func setOf(lists ...string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for _, list := range lists {
			for word := range strings.SplitSeq(list, "|") {
				set[word] = true
			}
		}
		return set
	})
}
