//go:build unix

package endtoend

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fencedCode   = regexp.MustCompile("(?ms)^```.*?^```")
	inlineCode   = regexp.MustCompile("`[^`\n]*`")
	markdownLink = regexp.MustCompile(`\[([^\]]*)\]\(([^)]*)\)`)
	headingLine  = regexp.MustCompile(`(?m)^#{1,6} +(.*?) *$`)
	notInAnchor  = regexp.MustCompile(`[^\pL\pN_ -]`)
)

// anchorsOf returns the anchors that GitHub gives a page's headings: in lower case, without punctuation, with a
// hyphen for each space, and with a number after each repeat.
func anchorsOf(page string) []string {
	var anchors []string
	repeats := map[string]int{}
	for _, heading := range headingLine.FindAllStringSubmatch(fencedCode.ReplaceAllString(page, ""), -1) {
		words := markdownLink.ReplaceAllString(heading[1], "$1")
		words = notInAnchor.ReplaceAllString(strings.ToLower(words), "")
		anchor := strings.ReplaceAll(words, " ", "-")
		earlier := repeats[anchor]
		repeats[anchor]++
		if earlier > 0 {
			anchor = fmt.Sprintf("%s-%d", anchor, earlier)
		}
		anchors = append(anchors, anchor)
	}
	return anchors
}

// brokenLinks returns the relative links of one of the pages that lead to no file, or to no heading in it.
func brokenLinks(pages map[string]string, name string) []string {
	var broken []string
	prose := fencedCode.ReplaceAllString(pages[name], "")
	prose = inlineCode.ReplaceAllString(prose, "")
	for _, link := range markdownLink.FindAllStringSubmatch(prose, -1) {
		target := link[2]
		if !strings.Contains(target, ":") && !linkExists(pages, name, target) {
			broken = append(broken, target)
		}
	}
	return broken
}

func linkExists(pages map[string]string, from, target string) bool {
	file, anchor, hasAnchor := strings.Cut(target, "#")
	path := from
	if file != "" {
		path = filepath.Join(filepath.Dir(from), file)
	}
	page, isPage := pages[path]
	if hasAnchor {
		return slices.Contains(anchorsOf(page), anchor)
	}
	_, err := os.Stat(path)
	return isPage || err == nil
}

func TestEveryLinkLeadsToAFileAndAHeading(t *testing.T) {
	all := pages(t)
	for name := range all {
		for _, target := range brokenLinks(all, name) {
			t.Errorf("%s links to %s, which does not exist", name, target)
		}
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	sample := map[string]string{
		"docs/a.md": "# Top\n" +
			"[good](#top) [good](b.md) [good](../go.mod) [good](https://example.org/#none) `[code](none.md)`\n" +
			"[`good`](b.md#fit-a-units-life) [good](b.md#method) [good](b.md#method-1)\n" +
			"[bad](#method) [bad](none.md) [bad](b.md#method-2) [bad,\nwrapped](b.md#comment)\n",
		"docs/b.md": "# `fit`: a unit's life\n## Method\n```sh\n# comment\n```\n### Method\n",
	}
	want := []string{"#method", "none.md", "b.md#method-2", "b.md#comment"}
	got := brokenLinks(sample, "docs/a.md")
	if !slices.Equal(got, want) {
		t.Errorf("found %q; want %q", got, want)
	}
}
