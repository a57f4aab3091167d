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

var errSyntax = errors.New("this cannot be read; a figure takes names, numbers, + - * /, brackets, " +
	"abs(x), exp(x), len(list) and input('key')")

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
	return f.eval(tree)
}

func (f figures) eval(node ast.Expr) (value, error) {
	switch node := node.(type) {
	case *ast.ParenExpr:
		return f.eval(node.X)
	case *ast.BasicLit:
		return literal(node.Value)
	case *ast.Ident:
		return f.name(node.Name)
	case *ast.SelectorExpr:
		group, err := f.eval(node.X)
		if err != nil {
			return nil, err
		}
		return member(group, node.Sel.Name)
	case *ast.IndexExpr:
		return f.item(node)
	case *ast.CallExpr:
		name, ok := node.Fun.(*ast.Ident)
		if ok && len(node.Args) == 1 {
			return f.call(name.Name, node.Args[0])
		}
	case *ast.UnaryExpr:
		if node.Op == token.SUB {
			x, err := number(f.eval(node.X))
			return -x, err
		}
	case *ast.BinaryExpr:
		return f.arithmetic(node)
	}
	return nil, errSyntax
}

func literal(source string) (value, error) {
	x, err := strconv.ParseFloat(source, 64)
	if err == nil {
		return x, nil
	}
	text, err := strconv.Unquote(source)
	if err != nil {
		return nil, errSyntax
	}
	return text, nil
}

func (f figures) arithmetic(node *ast.BinaryExpr) (value, error) {
	x, leftErr := number(f.eval(node.X))
	y, rightErr := number(f.eval(node.Y))
	err := cmp.Or(leftErr, rightErr)
	switch node.Op {
	case token.ADD:
		return number(x+y, err)
	case token.SUB:
		return number(x-y, err)
	case token.MUL:
		return number(x*y, err)
	case token.QUO:
		return number(x/y, err)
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
		return nil, fmt.Errorf("a question may not give its answer away; "+
			"it can use before.%s, step[1].%[1]s or input('key')", name)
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
		nearest := model.Nearest(name, slices.Sorted(maps.Keys(all)))
		return nil, fmt.Errorf("the result has no member %s; did you mean %s?", name, nearest)
	}
	return v, nil
}

// item counts from 1, or back from the end with -1.
func (f figures) item(node *ast.IndexExpr) (value, error) {
	v, err := f.eval(node.X)
	list, isList := v.([]value)
	if err == nil && !isList {
		err = fmt.Errorf("found %s, where a list is needed", describe(v))
	}
	at, wrong := number(f.eval(node.Index))
	err = cmp.Or(err, wrong)
	if err != nil {
		return nil, err
	}
	n := float64(len(list))
	if at != math.Round(at) || at == 0 || math.Abs(at) > n {
		return nil, fmt.Errorf("there is no item %g; this list has %d, counted from 1", at, len(list))
	}
	if at < 0 {
		at += n + 1
	}
	return list[int(at)-1], nil
}

func (f figures) call(name string, argument ast.Expr) (value, error) {
	v, err := f.eval(argument)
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
		}
		x, ok := field.Value().(model.Number)
		if ok {
			return float64(x), nil
		}
		return report.InputValue(field), nil
	case name == "abs":
		x, err := number(v, nil)
		return number(math.Abs(x), err)
	case name == "exp":
		x, err := number(v, nil)
		return number(math.Exp(x), err)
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
	left, err := f.eval(node.X)
	right, wrong := f.eval(node.Y)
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
	case err != nil && (node.Op == token.EQL || node.Op == token.NEQ) && isScalar(left) && isScalar(right):
		order = strings.Compare(describe(left), describe(right))
		err = nil
	}
	return satisfies(order, node.Op), found, err
}

// satisfies reports whether a result of cmp.Compare makes a comparison true.
func satisfies(order int, comparison token.Token) bool {
	switch comparison {
	case token.EQL:
		return order == 0
	case token.NEQ:
		return order != 0
	case token.LSS:
		return order < 0
	case token.LEQ:
		return order <= 0
	case token.GTR:
		return order > 0
	}
	return order >= 0
}

func isScalar(v value) bool {
	switch v.(type) {
	case []value, members:
		return false
	}
	return true
}
