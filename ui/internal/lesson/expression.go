package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Figures are written as Go writes arithmetic, so its parser reads them. Nothing is run: the few kinds
// of node below are walked, and any other is refused.

var errSyntax = errors.New("this cannot be read; a figure takes names, numbers, + - * /, brackets, abs(x), exp(x), len(list) and input('key')")

func parse(source string) (ast.Expr, error) {
	tree, err := parser.ParseExpr(strings.ReplaceAll(source, "'", `"`)) // either quote, since TOML has taken one
	if err != nil {
		return nil, errSyntax
	}
	return tree, nil
}

func (f figures) evaluate(source string) (value, error) {
	tree, err := parse(source)
	if err != nil {
		return nil, err
	}
	return f.walk(tree)
}

func (f figures) walk(node ast.Expr) (value, error) {
	switch node := node.(type) {
	case *ast.ParenExpr:
		return f.walk(node.X)
	case *ast.BasicLit:
		if x, err := strconv.ParseFloat(node.Value, 64); err == nil {
			return x, nil
		} else if text, err := strconv.Unquote(node.Value); err == nil {
			return text, nil
		}
	case *ast.Ident:
		return f.name(node.Name)
	case *ast.SelectorExpr:
		group, err := f.walk(node.X)
		if err != nil {
			return nil, err
		}
		return member(group, node.Sel.Name)
	case *ast.IndexExpr:
		return f.item(node)
	case *ast.CallExpr:
		if name, ok := node.Fun.(*ast.Ident); ok && len(node.Args) == 1 {
			return f.call(name.Name, node.Args[0])
		}
	case *ast.UnaryExpr:
		if x, err := number(f.walk(node.X)); node.Op == token.SUB {
			return -x, err
		}
	case *ast.BinaryExpr:
		x, left := number(f.walk(node.X))
		y, right := number(f.walk(node.Y))
		if z, ok := map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[node.Op]; ok {
			return number(z, cmp.Or(left, right))
		}
	}
	return nil, errSyntax
}

func (f figures) name(name string) (value, error) {
	last := len(f.results) - 1
	switch {
	case name == "null":
		return nil, nil
	case name == "true" || name == "false":
		return name == "true", nil
	case name == "before" && last == 0:
		return nil, errors.New("the first step has none before it")
	case name == "before":
		return f.results[last-1], nil
	case name == "step":
		var steps []value
		for _, result := range f.results[:last] {
			steps = append(steps, result)
		}
		return steps, nil
	case f.hidden && last > 0:
		return nil, fmt.Errorf("a question may not give its answer away; it can use before.%s, step[1].%[1]s or input('key')", name)
	case f.hidden:
		return nil, errors.New("a question may not give its answer away; it can use input('key')")
	}
	return member(f.results[last], name)
}

func member(group value, name string) (value, error) {
	all, ok := group.(members)
	if !ok {
		return nil, fmt.Errorf("found %s, which has no member %s", describe(group), name)
	}
	v, ok := all[name]
	if !ok {
		return nil, fmt.Errorf("the result has no member %s; did you mean %s?", name, model.Nearest(name, slices.Sorted(maps.Keys(all))))
	}
	return v, nil
}

// item counts from 1, or back from the end with -1.
func (f figures) item(node *ast.IndexExpr) (value, error) {
	v, err := f.walk(node.X)
	list, isList := v.([]value)
	if err == nil && !isList {
		err = fmt.Errorf("found %s, where a list is needed", describe(v))
	}
	at, wrong := number(f.walk(node.Index))
	err = cmp.Or(err, wrong)
	if err != nil {
		return nil, err
	}
	if n := float64(len(list)); at != math.Round(at) || at == 0 || math.Abs(at) > n {
		return nil, fmt.Errorf("there is no item %g; this list has %d, counted from 1", at, len(list))
	} else if at < 0 {
		at += n + 1
	}
	return list[int(at)-1], nil
}

func (f figures) call(name string, argument ast.Expr) (value, error) {
	v, err := f.walk(argument)
	list, isList := v.([]value)
	key, isText := v.(string)
	switch {
	case err != nil:
		return nil, err
	case name == "len" && isList:
		return float64(len(list)), nil
	case name == "input" && isText:
		field, err := f.inputs[len(f.inputs)-1].Field(key)
		if err != nil {
			return nil, err
		} else if x, ok := field.Value().(model.Number); ok {
			return float64(x), nil
		}
		return report.InputValue(field), nil
	case name == "abs" || name == "exp":
		x, err := number(v, nil)
		return number(map[string]float64{"abs": math.Abs(x), "exp": math.Exp(x)}[name], err)
	}
	return nil, errSyntax
}

// Two numbers that differ by less than this share are equal: a search finds an optimum no more closely.
const tolerance = 1e-6

// compare returns whether a comparison holds, and the values on its two sides.
func (f figures) compare(tree ast.Expr) (holds bool, found string, err error) {
	node, ok := tree.(*ast.BinaryExpr)
	if !ok || node.Op.Precedence() != token.EQL.Precedence() {
		return false, "", errors.New("a claim is one comparison, with == != < <= > or >=")
	}
	left, err := f.walk(node.X)
	right, wrong := f.walk(node.Y)
	err = cmp.Or(err, wrong)
	if err != nil {
		return false, "", err
	}
	found = describe(left) + " and " + describe(right)
	x, notX := number(left, nil)
	y, notY := number(right, nil)
	order := cmp.Compare(x, y)
	err = cmp.Or(notX, notY)
	switch {
	case err == nil && math.Abs(x-y) <= tolerance*max(math.Abs(x), math.Abs(y)):
		order = 0
	case err != nil && (node.Op == token.EQL || node.Op == token.NEQ) && single(left) && single(right):
		order, err = strings.Compare(describe(left), describe(right)), nil
	}
	return map[token.Token]bool{token.EQL: order == 0, token.NEQ: order != 0, token.LSS: order < 0, token.LEQ: order <= 0,
		token.GTR: order > 0, token.GEQ: order >= 0}[node.Op], found, err
}

func single(v value) bool {
	switch v.(type) {
	case []value, members:
		return false
	}
	return true
}
