/**
 * The names and paths of a literal skeleton's elements; any string for a skeleton that is not a literal. `Open` holds
 * the ways to name each open element, and `Found` all so far: they are for its own recursion.
 */
export type SkeletonName<Text extends string, Open extends string[] = [""], Found extends string = never> =
  string extends Text ? string
    : Text extends `${string}<${infer Rest}`
      ? Rest extends `!--${string}-->${infer After}` ? SkeletonName<After, Open, Found>
      : Rest extends `${infer Tag}>${infer After}`
        ? Tag extends `${"?" | "!"}${string}` ? SkeletonName<After, Open, Found>
        : Tag extends `/${string}`
          ? SkeletonName<After, Open extends [string, ...infer Outer extends string[]] ? Outer : [], Found>
        : TagName<Tag> | `${Open[0]}/${TagName<Tag>}` extends infer Names extends string
          ? SkeletonName<After, Tag extends `${string}/` ? Open : [Names, ...Open], Found | Names>
        : never
      : Found
    : Found;

/**
 * The name at the start of a tag, with and without its suffix.
 *
 * @internal
 */
type TagName<Tag extends string> = Tag extends `${infer Head}${" " | "\n" | "\t" | "\r" | "/"}${string}` ? TagName<Head>
  : Tag | (Tag extends `${infer Name}!${string}` ? Name : never);
