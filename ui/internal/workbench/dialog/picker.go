package dialog

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

// Item is a line of a picker.
type Item struct {
	Name   string
	Note   string // stands beside the name
	Detail string // stands in the footer while the item has the cursor
	Group  string // the heading that it stands under, while the list is not filtered
	Do     func() // runs after the picker has closed
}

// Grouped puts items under a heading.
func Grouped(heading string, items []Item) []Item {
	for i := range items {
		items[i].Group = heading
	}
	return items
}

type picker struct {
	overlay
	title    string
	items    []Item
	fallback func(typed string)
	filter   *Input
	cursor   int // among the matches
	top      int // the first line in sight
}

// Pick opens a list that typing filters. If fallback is not nil, it takes text that matches nothing, as
// the name of a file.
func Pick(common *screen.Common, title string, items []Item, fallback func(typed string)) {
	common.Push(&picker{overlay: overlay{common}, title: title, items: items, fallback: fallback, filter: NewInput("")})
}

// MatchesFilter reports whether text holds every word of a filter, in any case.
func MatchesFilter(text, filter string) bool {
	text = strings.ToLower(text)
	for word := range strings.FieldsSeq(strings.ToLower(filter)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// matches returns the items that pass the filter: an exact name, then other names, then notes.
func (p *picker) matches() []Item {
	filter := p.filter.Text()
	var byName, byNote []Item
	for _, item := range p.items {
		switch {
		case strings.EqualFold(item.Name, filter):
			byName = slices.Insert(byName, 0, item)
		case MatchesFilter(item.Name, filter):
			byName = append(byName, item)
		case MatchesFilter(item.Name+" "+item.Note, filter):
			byNote = append(byNote, item)
		}
	}
	return append(byName, byNote...)
}

// pickerLine is an item, or the heading over it.
type pickerLine struct {
	item      int
	isHeading bool
}

// listLines lays items out, with or without the headings of their groups.
func listLines(items []Item, headed bool) (lines []pickerLine) {
	group := ""
	for i, item := range items {
		if headed && item.Group != group {
			lines = append(lines, pickerLine{item: i, isHeading: true})
			group = item.Group
		}
		lines = append(lines, pickerLine{item: i})
	}
	return lines
}

func (p *picker) Draw(a plot.Area) {
	height := max(8, len(listLines(p.items, true))+4)
	box := centred(a, min(a.W, 110), min(a.H, height)).Box(p.title, true)
	x := box.Write(1, 0, "Filter ", plot.Muted)
	p.filter.Draw(box.Part(x, 0, min(40, box.W-x-1), 1))

	list := box.Below(2)
	nameWidth := 0
	for _, item := range p.items {
		nameWidth = max(nameWidth, min(list.W/2, a.Width(item.Name)))
	}
	matches := p.matches()
	if len(matches) == 0 {
		list.Fit(1, 0, "Nothing in the list matches.", plot.Muted)
	}
	lines := listLines(matches, p.filter.Text() == "")
	atCursor := max(0, slices.Index(lines, pickerLine{item: p.cursor}))
	if atCursor > 0 && lines[atCursor-1].isHeading {
		p.top = plot.Follow(p.top, atCursor-1, list.H, len(lines))
	}
	p.top = plot.Follow(p.top, atCursor, list.H, len(lines))
	for y, shown := range lines[p.top:min(len(lines), p.top+list.H)] {
		item := matches[shown.item]
		line := list.Part(0, y, list.W-1, 1)
		if shown.isHeading {
			line.Fit(1, 0, item.Group, plot.Heading)
			continue
		}
		indent := 1
		if item.Group != "" {
			indent = 3
		}
		line.Write(indent, 0, a.Cut(item.Name, nameWidth), plot.Plain)
		line.Fit(indent+nameWidth+2, 0, item.Note, plot.Muted)
		if shown.item == p.cursor {
			line.Restyle(plot.Picked)
		}
		p.common.OnClick(line, func() {
			p.common.Dismiss(p)
			item.Do()
		})
	}
	list.More(p.top > 0, p.top+list.H < len(lines))
}

func (p *picker) HandleInput(msg tea.Msg) {
	if p.filter.HandleInput(msg) {
		p.cursor = 0
	}
}

func (p *picker) Hint() screen.Notice {
	matches := p.matches()
	switch {
	case len(matches) > 0:
		return screen.Notice{Text: matches[p.cursor].Detail}
	case p.fallback != nil:
		return screen.Notice{Text: "Enter takes what you typed as the name of a file."}
	}
	return screen.Notice{}
}

func (p *picker) Bindings() []screen.Binding {
	matches := p.matches()
	move := func(key string) { p.cursor = max(0, min(p.cursor+screen.Steps(key), len(matches)-1)) }
	choose := func(string) {
		p.common.Dismiss(p)
		if len(matches) > 0 {
			matches[p.cursor].Do()
		} else {
			p.fallback(strings.TrimSpace(p.filter.Text()))
		}
	}
	return []screen.Binding{
		{Keys: "up down pgup pgdown", Label: "↑↓", Verb: "move", Do: move},
		{Keys: "enter", Verb: "choose", Disabled: len(matches) == 0 && p.fallback == nil, Do: choose},
		p.common.Back("esc", p),
	}
}
