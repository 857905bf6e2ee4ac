#include "check/rules/ignores/foreign_names.h"

#include <fnmatch.h>
#include <stdio.h>

#include "check/rules/table/rule_choice.h"

enum { PHPSTAN, PSALM, MAX_NAME = 80 };

/* For our rules or groups, the patterns of PHPStan's identifiers and of Psalm's issues. The tools
 * draw their lines in different places, so one of their names may stand in several rows. */
static const struct {
    const char *rules, *patterns[2];
} COUNTERPARTS[] = {
    {"argument-type",
     {"argument.type argument.templateType argument.unresolvableType argument.sprintf "
      "argument.vsprintf paramOut.type parameterByRef.type",
      "*Argument *ArgumentTypeCoercion ImplicitToStringCast ReferenceConstraintViolation"}},
    {"argument-count",
     {"arguments.count argument.missing argument.unknown argument.duplicate argument.named "
      "argument.*After* argument.variadic new.noConstructor attribute.noConstructor",
      "Too*Arguments InvalidNamedArgument"}},
    {"argument-reference",
     {"argument.byRef assign.byRefForeachExpr",
      "InvalidPassByReference Reference* NonVariableReferenceReturn"}},
    {"return-type",
     {"return.type return.void return.empty return.never generator.returnType",
      "*ReturnStatement Invalid*ReturnType MoreSpecificReturnType MixedReturnTypeCoercion "
      "InvalidToString NoValue"}},
    {"missing-return", {"return.missing return.never return.empty", "Invalid*ReturnType"}},
    {"yield-type",
     {"generator.*", "*ReturnStatement Invalid*ReturnType MoreSpecificReturnType "
                     "MixedReturnTypeCoercion"}},
    {"property-type", {"assign.propertyType", "*PropertyAssignmentValue *PropertyTypeCoercion"}},
    {"default-type",
     {"parameter.defaultValue property.defaultValue",
      "InvalidParamDefault InvalidPropertyAssignmentValue"}},
    {"constant-type",
     {"classConstant.value classConstant.phpDocType enum.caseType",
      "InvalidConstantAssignmentValue InvalidEnumCaseValue"}},
    {"docblock-type",
     {"*.phpDocType *.unresolvableType varTag.nativeType", "MismatchingDocblock*"}},
    {"template-bound", {"generics.notSubtype argument.templateType", "InvalidTemplateParam"}},
    {"override-parameter",
     {"method.childParameterType parameter.missing parameter.notOptional parameter.byRef "
      "parameter.notByRef parameter.variadic parameter.notVariadic",
      "*SignatureMismatch *ImplementedParamType*"}},
    {"override-return",
     {"method.childReturnType method.tentativeReturnType",
      "*SignatureMismatch *ImplementedReturnType* MethodSignatureMust*"}},
    {"override-property", {"property.*ativeType property.phpDocType", "NonInvariant*PropertyType"}},
    {"override-constant", {"classConstant.type classConstant.*ativeType", "*ClassConstantType"}},
    {"format-string",
     {"argument.*printf argument.*scanf argument.type", "Too*Arguments *InvalidArgument"}},
    {"callable",
     {"callable.* argument.type arguments.count",
      "*InvalidFunctionCall *NullFunctionCall *InvalidArgument ArgumentTypeCoercion "
      "Too*Arguments"}},
    {"unknown-class",
     {"class.notFound interface.notFound trait.notFound attribute.notFound",
      "Undefined*Class UndefinedInterface UndefinedTrait MissingDependency"}},
    {"unknown-function", {"function.notFound", "UndefinedFunction"}},
    {"unknown-constant", {"constant.notFound classConstant.notFound", "UndefinedConstant"}},
    {"unknown-method", {"*ethod.notFound", "*Undefined*Method"}},
    {"unknown-property", {"*roperty.notFound", "Undefined*Property* NoInterfaceProperties"}},
    {"undefined-variable",
     {"variable.undefined isset.variable empty.variable nullCoalesce.variable unset.variable",
      "*Undefined*Variable InvalidScope"}},
    {"member-on-non-object",
     {"*.nonObject *ethod.notFound *roperty.notFound",
      "*NullReference *FalseReference *InvalidMethodCall *NullPropertyFetch "
      "*NullPropertyAssignment *InvalidPropertyFetch *InvalidPropertyAssignment *InvalidClone "
      "InvalidStringClass"}},
    {"array-key",
     {"offsetAccess.notFound offsetAccess.invalidOffset offsetAssign.* array.invalidKey "
      "array.duplicateKey *.offset",
      "*ArrayOffset EmptyArrayAccess DuplicateArrayKey MixedArrayTypeCoercion"}},
    {"not-an-array",
     {"offsetAccess.non* offsetAccess.notFound offsetAssign.*", "*ArrayAccess *ArrayAssignment"}},
    {"operand",
     {"binaryOp.invalid assignOp.invalid unaryOp.invalid *Inc.* *Dec.* cast.* *qual.invalid "
      "greater.invalid smaller.invalid spaceship.invalid",
      "*Operand StringIncrement *InvalidCast"}},
    {"not-iterable", {"*.nonIterable", "*Iterator *RawObjectIteration *InvalidOperand"}},
    {"not-stringable",
     {"*.nonString cast.string binaryOp.invalid assignOp.invalid",
      "*InvalidCast *InvalidOperand *InvalidArgument"}},
    {"not-throwable", {"*.notThrowable", "InvalidThrow InvalidCatch"}},
    {"unhandled-match", {"match.unhandled", "UnhandledMatchCondition"}},
    {"visibility",
     {"*.private* *.protected* *.visibility assign.propertyP*Set",
      "Inaccessible* Overridden*Access"}},
    {"readonly", {"*.readOnly* *.readWrite assign.propertyReadOnly", "InaccessibleProperty"}},
    {"static-call",
     {"*.staticCall *.staticAccess *.nonStaticAccess *.static *.nonStatic *.callToAbstract "
      "outOfClass.* class.noParent",
      "InvalidStaticInvocation NonStaticSelfCall AbstractMethodCall ParentNotFound InvalidScope"}},
    {"instantiation", {"new.*", "*Instantiation InaccessibleMethod"}},
    {"inheritance",
     {"*.extends* *.implements* interfaceExtends.* *Implements.* traitUse.* method.abstract "
      "*.parentMethodFinal* classConstant.final *.missingExtends *.missingImplements "
      "*.visibility method.static method.nonStatic method.override",
      "InvalidExtendClass Invalid*Implementation InvalidParent Unimplemented* InheritorViolation "
      "*RequirementViolation Overridden* *SignatureMismatch CircularReference InvalidOverride"}},
    {"declaration",
     {"*.duplicate* enum.* *.outOfLoop outOfClass.* *.notSupported *.nonAbstract "
      "parameter.requiredAfterOptional method.finalPrivate",
      "Duplicate* InvalidEnum* NoEnumProperties ContinueOutsideLoop ReservedWord InvalidScope "
      "PrivateFinalMethod ConstantDeclarationInTrait"}},
    {"attribute", {"attribute.*", "InvalidAttribute UndefinedAttributeClass"}},
    {"impossible-condition,redundant-condition",
     {"*.always* *.impossible* *.already* *.rightAlways* *.leftAlways* *.resultAlways* isset.* "
      "empty.* nullCoalesce.* nullsafe.neverNull catch.neverThrown foreach.emptyArray",
      "Redundant* TypeDoesNotContain* DocblockTypeContradiction ParadoxicalCondition"}},
    {"unreachable",
     {"deadCode.unreachable *.unreachable catch.alreadyCaught finally.exitPoint",
      "UnevaluatedCode NoValue ParadoxicalCondition"}},
    {"no-effect",
     {"*.resultUnused *.resultDiscarded array.duplicateKey",
      "UnusedFunctionCall UnusedMethodCall DuplicateArrayKey"}},
    {"docblock-tag,unreadable-docblock",
     {"phpDoc.* varTag.* throws.* parameter.notFound typeAlias.* assert.* mixin.* "
      "generics.noParent generics.wrongParent",
      "*InvalidDocblock* MissingDocblockType InvalidTypeImport UnusedDocblockParam"}},
    {"template-arguments",
     {"generics.*Types generics.notGeneric generics.notCompatible missingType.generics",
      "*TemplateParam*"}},
    {"template-variance",
     {"generics.variance generics.callSiteVariance* *.variance", "InvalidTemplateParam"}},
    {"missing-type", {"missingType.*", "Missing*Type MissingTemplateParam"}},
    {"mixed-use",
     {"*.type assign.propertyType *.nonObject *.nonIterable *.nonString *Op.invalid "
      "offsetAccess.* cast.* callable.nonCallable",
      "Mixed*"}},
    {"deprecated", {"*.deprecated*", "Deprecated*"}}};

static const char *terminated(slice name, char buffer[MAX_NAME]) {
    (void)snprintf(buffer, MAX_NAME, "%.*s", SLICE_FORMAT(name));
    return buffer;
}

static bool matches_any(slice patterns, const char *name) {
    char pattern[MAX_NAME];
    while (patterns.length > 0)
        if (fnmatch(terminated(slice_cut(&patterns, ' '), pattern), name, 0) == 0)
            return true;
    return false;
}

static rule_set rules_of_row(size_t row) {
    rule_set rules = 0;
    for (slice names = slice_of(COUNTERPARTS[row].rules); names.length > 0;)
        rules |= rules_named(slice_cut(&names, ','));
    return rules;
}

static rule_set rules_for(unsigned tool, slice written) {
    char name[MAX_NAME];
    terminated(written, name);
    rule_set rules = 0;
    for (size_t row = 0; row < COUNT_OF(COUNTERPARTS); row++)
        if (matches_any(slice_of(COUNTERPARTS[row].patterns[tool]), name))
            rules |= rules_of_row(row);
    return rules;
}

rule_set rules_for_phpstan_identifier(slice identifier) {
    return rules_for(PHPSTAN, identifier);
}

rule_set rules_for_psalm_issue(slice issue) {
    return slice_is(issue, "all") ? rules_with_counterparts() : rules_for(PSALM, issue);
}

rule_set rules_with_counterparts(void) {
    return judging_rules() | rules_named(slice_of("unreadable-docblock"));
}
