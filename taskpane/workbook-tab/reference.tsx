import { Field, Input, makeStyles, Text, tokens, typographyStyles } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { Fragment, type ReactElement, useState } from "react";
import { countOf } from "../../src/base/wording";
import type { Declaration, Parameters } from "../../src/formulas/declaration";
import { describeColumns, describeParameter, signatureOf } from "../../src/formulas/describe";
import { Code, Fold, Remark, Section, Stack } from "../controls/layout";
import { searchFunctions } from "./search";

const useStyles = makeStyles({
  list: { ...typographyStyles.caption1, margin: 0 },
  term: {
    marginTop: tokens.spacingVerticalXS,
    fontFamily: tokens.fontFamilyMonospace,
    fontWeight: tokens.fontWeightSemibold,
  },
  meaning: { marginLeft: tokens.spacingHorizontalM },
});

function Glossary({ title, entries }: { title: string; entries: readonly (readonly string[])[] }): ReactElement | null {
  const styles = useStyles();
  if (entries.length === 0) return null;
  return (
    <div>
      <Text weight="semibold">{title}</Text>
      <dl className={styles.list}>
        {entries.map(([name, text]) => (
          <Fragment key={name}>
            <dt className={styles.term}>{name}</dt>
            <dd className={styles.meaning}>{text}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

function FunctionHelp({ declaration }: { declaration: Declaration }): ReactElement {
  const described = (parameters: Parameters): string[][] =>
    Object.keys(parameters).map((name) => [name, describeParameter(declaration, name)]);
  const tables = Object.entries(declaration.tables).map(([name, table]) => [
    name,
    `${describeColumns(table)}. ${table.help}`,
  ]);
  return (
    <Stack tight>
      <Fold title={declaration.name}>
        <Code>{signatureOf(declaration)}</Code>
        <Glossary title="Arguments" entries={described(declaration.arguments)} />
        <Glossary title="Options" entries={described(declaration.options)} />
        <Glossary title={tables.length > 1 ? 'Tables, chosen with "show"' : "Table"} entries={tables} />
        <Text weight="semibold">Example</Text>
        <Code>{declaration.example}</Code>
      </Fold>
      <Remark>{declaration.help}</Remark>
    </Stack>
  );
}

export function Reference(): ReactElement {
  const [query, setQuery] = useState("");
  const found = searchFunctions(query);
  return (
    <Section title="Function reference">
      <Field label="Search the functions" hint={{ children: countOf(found.length, "function"), role: "status" }}>
        <Input
          type="search"
          contentBefore={<Search16Regular />}
          value={query}
          onChange={(_, { value }) => setQuery(value)}
        />
      </Field>
      {found.map((declaration) => (
        <FunctionHelp key={declaration.name} declaration={declaration} />
      ))}
    </Section>
  );
}
