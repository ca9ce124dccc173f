// What the JDK does with null: which methods return it, which test for it, and which overrides must take it.

import { overriddenMethods } from "../symbols/overriding.ts";
import type { MethodSymbol } from "../types/type.ts";
import { cached } from "../util/collections.ts";

export type NullBehavior =
  /** Returns null for a key that is absent, as `Map.get` does. */
  | "looks-up"
  /** Returns null if the receiver is empty, as `Queue.poll` does. */
  | "takes-first"
  /** Returns null in other ordinary cases. */
  | "returns-null"
  /** May return its last argument, as `Optional.orElse` does. */
  | "returns-default"
  | "has-key"
  | "puts-key"
  /** Keeps its arguments as elements. */
  | "stores"
  | "lists-keys"
  | "is-empty"
  /** The rest is about the first argument. */
  | "requires-non-null"
  | "is-null"
  | "is-non-null"
  | "false-for-null"
  | "replaces-null"
  | "returns-argument"
  | "lists-arguments"
  | "exits";

/** For each behavior: classes, each with its methods. `name/1` is only the overloads with one parameter. */
const TABLE: Readonly<Record<NullBehavior, readonly string[]>> = {
  "looks-up": ["java.util.Map get remove/1", "java.util.Dictionary get remove", "java.util.Properties getProperty/1"],
  "takes-first": [
    "java.util.Queue poll peek",
    "java.util.Deque pollFirst pollLast peekFirst peekLast",
    "java.util.NavigableSet pollFirst pollLast",
    "java.util.NavigableMap firstEntry lastEntry pollFirstEntry pollLastEntry",
    "java.util.SequencedMap firstEntry lastEntry pollFirstEntry pollLastEntry",
  ],
  "returns-null": [
    "java.lang.System getProperty/1 getenv/1 setProperty clearProperty console getSecurityManager",
    "java.lang.Class getSuperclass getGenericSuperclass getComponentType componentType getClassLoader getPackage",
    "java.lang.Class getResource getResourceAsStream getCanonicalName getEnumConstants getDeclaringClass",
    "java.lang.Class getEnclosingClass getEnclosingMethod getEnclosingConstructor getSigners getRecordComponents",
    "java.lang.ClassLoader getParent getResource getResourceAsStream getSystemResource getSystemResourceAsStream",
    "java.lang.ClassLoader findLoadedClass findResource",
    "java.lang.Package getPackage getImplementationTitle getImplementationVendor getImplementationVersion",
    "java.lang.Package getSpecificationTitle getSpecificationVendor getSpecificationVersion",
    "java.lang.Integer getInteger/1",
    "java.lang.Long getLong/1",
    "java.lang.StackTraceElement getFileName",
    "java.lang.Thread getContextClassLoader getThreadGroup getDefaultUncaughtExceptionHandler",
    "java.lang.ThreadGroup getParent",
    "java.lang.Throwable getCause getMessage getLocalizedMessage",
    "java.lang.ref.Reference get",
    "java.lang.ref.ReferenceQueue poll remove/1",
    "java.lang.reflect.AnnotatedElement getAnnotation getDeclaredAnnotation",
    "java.lang.reflect.Field get",
    "java.lang.reflect.InvocationHandler invoke",
    "java.lang.reflect.Method invoke getDefaultValue",
    "java.lang.reflect.ParameterizedType getOwnerType",
    "java.beans.PropertyDescriptor getReadMethod getWriteMethod getPropertyType getPropertyEditorClass",
    "java.beans.PropertyEditorManager findEditor",
    "java.io.BufferedReader readLine",
    "java.io.Console readLine readPassword",
    "java.io.DataInput readLine",
    "java.io.File getParent getParentFile list listFiles",
    "java.io.ObjectStreamClass lookup getField",
    "java.net.HttpURLConnection getErrorStream getResponseMessage",
    "java.net.URI getScheme getAuthority getUserInfo getHost getPath getQuery getFragment",
    "java.net.URI getRawAuthority getRawUserInfo getRawPath getRawQuery getRawFragment",
    "java.net.URL getAuthority getUserInfo getQuery getRef",
    "java.net.URLConnection getContentType getContentEncoding getHeaderField getHeaderFieldKey getRequestProperty",
    "java.net.URLConnection guessContentTypeFromName guessContentTypeFromStream",
    "java.nio.file.Files probeContentType",
    "java.nio.file.Path getParent getRoot getFileName",
    "java.nio.file.WatchService poll",
    "java.security.CodeSource getLocation getCertificates",
    "java.security.KeyStore getKey getCertificate getCertificateChain getEntry",
    "java.security.ProtectionDomain getCodeSource",
    "java.security.Security getProperty getProvider",
    ...["java.sql.ResultSet", "java.sql.CallableStatement"].map(
      (name) =>
        `${name} getObject getString getNString getBigDecimal getBytes getDate getTime getTimestamp getArray getBlob ` +
        "getClob getNClob getRef getURL getSQLXML getAsciiStream getBinaryStream getCharacterStream",
    ),
    "java.sql.Connection getCatalog getSchema getWarnings",
    "java.sql.SQLException getSQLState getNextException",
    "java.sql.SQLWarning getNextWarning",
    "java.sql.Statement getResultSet getWarnings",
    "java.text.Format parseObject/2",
    "java.text.DateFormat parse/2",
    "java.text.NumberFormat parse/2",
    "java.util.Map putIfAbsent replace/2 computeIfPresent",
    "java.util.Dictionary put",
    "java.util.NavigableMap lowerEntry lowerKey floorEntry floorKey ceilingEntry ceilingKey higherEntry higherKey",
    "java.util.NavigableSet lower floor ceiling higher",
    "java.util.SortedMap comparator",
    "java.util.SortedSet comparator",
    "java.util.PriorityQueue comparator",
    "java.util.Scanner findInLine findWithinHorizon",
    "java.util.Spliterator trySplit",
    "java.util.concurrent.CompletionService poll",
    "java.util.jar.Attributes getValue",
    "java.util.jar.JarFile getJarEntry getManifest",
    "java.util.jar.JarInputStream getNextJarEntry getManifest",
    "java.util.logging.Logger getLevel getParent getFilter",
    "java.util.logging.LogManager getLogger getProperty",
    "java.util.logging.LogRecord getThrown getParameters",
    "java.util.zip.ZipFile getEntry getComment",
    "java.util.zip.ZipInputStream getNextEntry",
    "javax.xml.namespace.NamespaceContext getPrefix",
    "org.w3c.dom.Document getDoctype getElementById",
    "org.w3c.dom.Element getAttributeNode getAttributeNodeNS",
    "org.w3c.dom.NamedNodeMap getNamedItem getNamedItemNS",
    "org.w3c.dom.Node getParentNode getFirstChild getLastChild getPreviousSibling getNextSibling getAttributes",
    "org.w3c.dom.Node getNodeValue getNamespaceURI getPrefix getLocalName getUserData lookupPrefix lookupNamespaceURI",
    "org.xml.sax.EntityResolver resolveEntity",
    "org.xml.sax.InputSource getPublicId getSystemId getEncoding getByteStream getCharacterStream",
    "org.xml.sax.Locator getPublicId getSystemId",
  ],
  "returns-default": [
    "java.util.Optional orElse",
    "java.util.Map getOrDefault",
    "java.util.Properties getProperty/2",
    "java.lang.System getProperty/2",
    "java.util.Objects toString/2",
  ],
  "has-key": ["java.util.Map containsKey"],
  "puts-key": ["java.util.Map put"],
  stores: [
    "java.util.Collection add",
    "java.util.List add set addFirst addLast",
    "java.util.Queue offer",
    "java.util.Deque addFirst addLast offerFirst offerLast push",
    "java.util.ListIterator add set",
    "java.util.Map.Entry setValue",
    "java.util.Stack push",
    "java.util.Vector addElement insertElementAt setElementAt",
    "java.util.concurrent.CompletableFuture complete",
    "java.util.concurrent.atomic.AtomicReference set lazySet getAndSet",
    "java.lang.ThreadLocal set",
  ],
  "lists-keys": ["java.util.Map keySet"],
  "is-empty": ["java.util.Collection isEmpty", "java.util.Map isEmpty"],
  "requires-non-null": ["java.util.Objects requireNonNull", "java.util.Optional of"],
  "is-null": ["java.util.Objects isNull"],
  "is-non-null": ["java.util.Objects nonNull"],
  "false-for-null": ["java.lang.Object equals", "java.lang.String equalsIgnoreCase", "java.lang.Class isInstance"],
  "replaces-null": [
    "java.util.Objects requireNonNullElse requireNonNullElseGet",
    "java.util.Optional ofNullable",
    "java.util.stream.Stream ofNullable",
  ],
  "returns-argument": ["java.lang.Class cast"],
  "lists-arguments": ["java.util.Arrays asList"],
  exits: ["java.lang.System exit", "java.lang.Runtime exit halt"],
};

/** The parameters in which the JDK passes null to an override, by their indices. */
const NULL_ARGUMENTS: Readonly<Record<string, readonly number[]>> = {
  "java.lang.Object.equals": [0],
  "java.lang.reflect.InvocationHandler.invoke": [2],
  "java.nio.file.FileVisitor.postVisitDirectory": [1],
  "java.util.concurrent.ThreadPoolExecutor.afterExecute": [1],
  "org.xml.sax.EntityResolver.resolveEntity": [0],
};

/** By the method's name, then by its class followed by the number of parameters, if the table has one. */
let behaviors: Map<string, Map<string, NullBehavior>> | undefined;

function readTable(): NonNullable<typeof behaviors> {
  const byName = new Map<string, Map<string, NullBehavior>>();
  for (const [behavior, lines] of Object.entries(TABLE)) {
    for (const [className, ...methods] of lines.map((line) => line.split(" "))) {
      for (const [name, arity = ""] of methods.map((method) => method.split("/")))
        cached(byName, name, () => new Map()).set(className + arity, behavior as NullBehavior);
    }
  }
  return byName;
}

/** An override behaves as the method that it overrides: `HashMap.get` as `Map.get`. */
export function nullBehaviorOf(method: MethodSymbol): NullBehavior | undefined {
  const byClass = (behaviors ??= readTable()).get(method.name);
  if (byClass === undefined) return undefined;
  return [method, ...overriddenMethods(method)]
    .map(
      ({ owner: { qualifiedName } }) =>
        byClass.get(qualifiedName) ?? byClass.get(qualifiedName + method.parameterTypes.length),
    )
    .find(Boolean);
}

export function isPassedNull({ owner, name }: MethodSymbol, index: number): boolean {
  return NULL_ARGUMENTS[`${owner.qualifiedName}.${name}`]?.includes(index) ?? false;
}
