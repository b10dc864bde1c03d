# Checks every proof below this folder. All that it writes goes under build/ at the top of the checkout.
TOP := $(abspath ../..)
OUT := $(TOP)/build/formal
SOURCES := $(patsubst ./%,%,$(shell find . -name '*.v' | sort))
COPIES := $(SOURCES:%=$(OUT)/%)
COQFLAGS := -q -noglob -R $(OUT) Transversal

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(COPIES:.v=.vo)

# `make Spec.vo` checks one file, after those that it needs.
$(SOURCES:.v=.vo): %.vo: $(OUT)/%.vo ;

$(OUT)/%.v: %.v
	@mkdir -p $(@D)
	@cp $< $@

$(OUT)/%.vo: $(OUT)/%.v
	@echo coqc $*.v
	@coqc $(COQFLAGS) $<

$(OUT)/depends: $(COPIES)
	@coqdep -R $(OUT) Transversal $^ > $@

clean:
	rm -rf $(OUT)

ifneq ($(MAKECMDGOALS),clean)
include $(OUT)/depends
endif
