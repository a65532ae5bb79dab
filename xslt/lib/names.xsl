<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists of names, out of the tree and into it. Needs text.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">

  <!-- From the tree -->

  <!-- Applies the mode "name" to each name and "others" of a field, with the parameter "role". The parameter
       "is-inverted" says whether the list is written as "Last, First", which is too dear to find out for each name. -->
  <xsl:template match="*" mode="names">
    <xsl:param name="role"/>
    <xsl:apply-templates select="*" mode="names">
      <xsl:with-param name="role" select="$role"/>
      <xsl:with-param name="is-inverted" select="contains(@tex, ',')"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="only" mode="names"/>

  <xsl:template match="alternatives" mode="names">
    <xsl:param name="role"/>
    <xsl:variable name="chosen"><xsl:call-template name="chosen"/></xsl:variable>
    <xsl:apply-templates select="*[number($chosen)]" mode="names">
      <xsl:with-param name="role" select="$role"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="name | others" mode="names">
    <xsl:param name="role"/>
    <xsl:param name="is-inverted"/>
    <xsl:apply-templates select="." mode="name">
      <xsl:with-param name="role" select="$role"/>
      <xsl:with-param name="is-inverted" select="$is-inverted"/>
    </xsl:apply-templates>
  </xsl:template>

  <!-- Into the tree -->

  <!-- A field of these name elements. Its TeX is "First Last" if that is asked for, or else "Last, First". -->
  <xsl:template name="names">
    <xsl:param name="name"/>
    <xsl:param name="names"/>
    <xsl:param name="first-name-first" select="false()"/>
    <xsl:variable name="list" select="exsl:node-set($names)/*"/>
    <xsl:if test="$list">
      <xsl:element name="{$name}">
        <xsl:if test="translate($names, $special, '') = string($names) and not($list[self::with])">
          <xsl:attribute name="tex">
            <xsl:for-each select="$list">
              <xsl:if test="position() > 1"> and </xsl:if>
              <xsl:variable name="surname" select="normalize-space(concat(personname/von, ' ', personname/last))"/>
              <xsl:choose>
                <xsl:when test="self::others">others</xsl:when>
                <xsl:when test="orgname">{<xsl:value-of select="orgname"/>}</xsl:when>
                <xsl:when test="not(personname/first)"><xsl:value-of select="concat($surname, text())"/></xsl:when>
                <xsl:when test="personname/junior">
                  <xsl:value-of select="concat($surname, ', ', personname/junior, ', ', personname/first)"/>
                </xsl:when>
                <xsl:when test="$first-name-first">
                  <xsl:value-of select="concat(personname/first, ' ', $surname)"/>
                </xsl:when>
                <xsl:otherwise><xsl:value-of select="concat($surname, ', ', personname/first)"/></xsl:otherwise>
              </xsl:choose>
            </xsl:for-each>
          </xsl:attribute>
        </xsl:if>
        <xsl:copy-of select="$list"/>
      </xsl:element>
    </xsl:if>
  </xsl:template>

  <!-- The words in lower case at the start of the last name become its von part. -->
  <xsl:template name="person">
    <xsl:param name="first"/>
    <xsl:param name="von"/>
    <xsl:param name="last"/>
    <xsl:param name="junior"/>
    <xsl:choose>
      <xsl:when test="contains($last, ' ') and contains($letters, substring($last, 1, 1))">
        <xsl:call-template name="person">
          <xsl:with-param name="first" select="$first"/>
          <xsl:with-param name="von" select="normalize-space(concat($von, ' ', substring-before($last, ' ')))"/>
          <xsl:with-param name="last" select="substring-after($last, ' ')"/>
          <xsl:with-param name="junior" select="$junior"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="not(string($first)) and (string($last) = 'others' or string($last) = 'et al.')">
        <others/>
      </xsl:when>
      <xsl:when test="concat($first, $last)">
        <name>
          <personname>
            <xsl:if test="string($first)"><first><xsl:value-of select="$first"/></first></xsl:if>
            <xsl:if test="string($von)"><von><xsl:value-of select="$von"/></von></xsl:if>
            <xsl:if test="string($last)"><last><xsl:value-of select="$last"/></last></xsl:if>
            <xsl:if test="string($junior)"><junior><xsl:value-of select="$junior"/></junior></xsl:if>
          </personname>
        </name>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="body">
    <xsl:param name="text"/>
    <xsl:if test="string($text)"><name><orgname><xsl:value-of select="$text"/></orgname></name></xsl:if>
  </xsl:template>

  <xsl:variable name="juniors" select="'|Jr|Jr.|Sr|Sr.|II|III|IV|'"/>
  <xsl:variable name="words-of-bodies" select="concat(
      ' &amp; academy agency and association authority board bureau center centre collaboration college commission',
      ' committee company consortium corporation council department for foundation gmbh group inc institute',
      ' laboratory ltd ministry of office organisation organization society team university ')"/>

  <!-- A name in one piece: "Last, First, Jr.", "Last FM", "First Last", or that of a body. -->
  <xsl:template name="written-name">
    <xsl:param name="text"/>
    <xsl:param name="is-person" select="false()"/>
    <xsl:param name="junior"/>
    <xsl:variable name="rest" select="normalize-space(substring-after($text, ','))"/>
    <xsl:variable name="second" select="normalize-space(substring-before(concat($rest, ','), ','))"/>
    <xsl:variable name="third" select="normalize-space(substring-after($rest, ','))"/>
    <xsl:variable name="last-word">
      <xsl:call-template name="last-word"><xsl:with-param name="text" select="$text"/></xsl:call-template>
    </xsl:variable>
    <xsl:variable name="before" select="substring($text, 1, string-length($text) - string-length($last-word) - 1)"/>
    <xsl:variable name="is-body">
      <xsl:if test="not($is-person or $rest)">
        <xsl:call-template name="word-of-a-body">
          <xsl:with-param name="words" select="concat(translate($text, concat($capitals, '.'), $letters), ' ')"/>
        </xsl:call-template>
      </xsl:if>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$text = 'et al.' or $text = 'et al' or $text = 'others'"><others/></xsl:when>
      <!-- "Ivanov, Ivan (Иванов, Иван)" has more commas than parts. -->
      <xsl:when test="$third and contains(substring-before(substring-after(
                      translate($rest, '[]（）', '()()'), '('), ')'), ',')">
        <name><xsl:value-of select="$text"/></name>
      </xsl:when>
      <xsl:when test="string($is-body) or contains($third, ',')">
        <xsl:call-template name="body"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </xsl:when>
      <xsl:when test="$rest">
        <!-- BibTeX has the junior part in the middle. -->
        <xsl:variable name="swap" select="$third and contains($juniors, concat('|', $second, '|'))"/>
        <xsl:call-template name="person">
          <xsl:with-param name="last" select="normalize-space(substring-before($text, ','))"/>
          <xsl:with-param name="first">
            <xsl:call-template name="given-names">
              <xsl:with-param name="text"
                  select="concat(substring($second, 1 div not($swap)), substring($third, 1 div $swap))"/>
              <xsl:with-param name="last" select="substring-before($text, ',')"/>
            </xsl:call-template>
          </xsl:with-param>
          <xsl:with-param name="junior"
              select="concat(substring($third, 1 div not($swap)), substring($second, 1 div $swap))"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="not($before)">
        <xsl:call-template name="person"><xsl:with-param name="last" select="$text"/></xsl:call-template>
      </xsl:when>
      <xsl:when test="contains($before, ' ') and contains($juniors, concat('|', $last-word, '|'))">
        <xsl:call-template name="written-name">
          <xsl:with-param name="text" select="$before"/>
          <xsl:with-param name="is-person" select="true()"/>
          <xsl:with-param name="junior" select="$last-word"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="string-length(translate($last-word, '.-', '')) &lt; 4 and not(contains($before, '.'))
                      and not(translate($last-word, concat($capitals, '.-'), ''))">
        <xsl:call-template name="person">
          <xsl:with-param name="last" select="$before"/>
          <xsl:with-param name="first">
            <xsl:call-template name="given-names">
              <xsl:with-param name="text" select="$last-word"/>
              <xsl:with-param name="last" select="$before"/>
            </xsl:call-template>
          </xsl:with-param>
          <xsl:with-param name="junior" select="$junior"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$junior">
        <xsl:call-template name="person">
          <xsl:with-param name="first" select="$before"/>
          <xsl:with-param name="last" select="$last-word"/>
          <xsl:with-param name="junior" select="$junior"/>
        </xsl:call-template>
      </xsl:when>
      <!-- BibTeX's rules find its parts. -->
      <xsl:otherwise><name><xsl:value-of select="$text"/></name></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- BibTeX would take "JA" for one name, so it becomes "J. A.". So does "J.A." from EndNote or RIS, which have no
       namespace; MODS must give back what was written to it. -->
  <xsl:template name="given-names">
    <xsl:param name="text"/>
    <xsl:param name="last"/>
    <xsl:choose>
      <xsl:when test="contains($text, '. (')">
        <xsl:call-template name="without-fuller-form"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </xsl:when>
      <xsl:when test="string-length($text) > 1 and string-length($text) &lt; 4 and not(translate($text, $capitals, ''))
                      and translate($last, $letters, '') != $last">
        <xsl:value-of select="concat(substring($text, 1, 1), '. ', substring($text, 2, 1), '.')"/>
        <xsl:if test="substring($text, 3)"><xsl:value-of select="concat(' ', substring($text, 3), '.')"/></xsl:if>
      </xsl:when>
      <xsl:when test="substring-after($text, '.') and not(namespace-uri())">
        <xsl:call-template name="initials-apart"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="initials-apart">
    <xsl:param name="text"/>
    <xsl:variable name="rest" select="substring-after($text, '.')"/>
    <xsl:value-of select="substring($text, 1, string-length($text) - string-length($rest))"/>
    <xsl:if test="$rest">
      <xsl:if test="not(contains(concat($letters, ' -.)]'), substring($rest, 1, 1)))"><xsl:text> </xsl:text></xsl:if>
      <xsl:call-template name="initials-apart"><xsl:with-param name="text" select="$rest"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- A catalogue's "J. (John)" loses its parentheses, and a name in another script keeps them. A stored record that
       was read back without those has kept its names on that condition, and is still read so. -->
  <xsl:template name="without-fuller-form">
    <xsl:param name="text"/>
    <xsl:variable name="added" select="substring-after($text, ' (')"/>
    <xsl:value-of select="substring-before($text, ' (')"/>
    <xsl:if test="translate($added, $letters, '') = $added and translate($added, $digits, '') = $added
                  and not(ancestor::*[local-name() = 'mods']//*[@reads][contains(., $text)]
                                                               [not(contains(@reads, $text))])">
      <xsl:value-of select="concat(' (', $added)"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="last-word">
    <xsl:param name="text"/>
    <xsl:if test="not(contains($text, ' '))"><xsl:value-of select="$text"/></xsl:if>
    <xsl:if test="contains($text, ' ')">
      <xsl:call-template name="last-word">
        <xsl:with-param name="text" select="substring-after($text, ' ')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="word-of-a-body">
    <xsl:param name="words"/>
    <xsl:choose>
      <xsl:when test="contains($words-of-bodies, concat(' ', substring-before($words, ' '), ' '))">yes</xsl:when>
      <xsl:when test="$words">
        <xsl:call-template name="word-of-a-body">
          <xsl:with-param name="words" select="substring-after($words, ' ')"/>
        </xsl:call-template>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
